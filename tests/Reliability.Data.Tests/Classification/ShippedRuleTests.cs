using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Tests.Classification;

/// <summary>The expected types are model-labelled, from what the parts are.</summary>
public class ShippedRuleTests
{
    [Fact]
    public void The_shipped_files_are_valid_rule_files_with_known_types_and_unique_names()
    {
        var rows = EmbeddedFiles
            .Under(ShippedData.RuleFolder)
            .SelectMany(path =>
                Table
                    .Open(new TableSource(path, () => EmbeddedFiles.Open(path)), RowBinder<ClassificationRule>.Columns)
                    .Rows
            )
            .ToList();
        var rules = rows.ConvertAll(RowBinder<ClassificationRule>.Read);

        Assert.Empty(rows.SelectMany(row => row.Problems).Concat(rules.SelectMany(Classifier.Check)));
        Assert.Equal(rules, ShippedData.Rules());
        Assert.Distinct(rules.Select(rule => rule.Name));
        Assert.All(rules.SelectMany(rule => RuleIndex.Alternatives($"{rule.ComponentType}|{rule.Refines}")), type =>
            Assert.True(ShippedData.IsType(type), type)
        );
    }

    [Theory]
    [InlineData(
        "capacitor.ceramic",
        "GCM21BR72A104KA37L CGA3E2X7R1H104K080AA CL31B106KOHNNNE "
            + "C1206C104K5RACTU 08055C104KAT2A EMK212BJ106KG-T VJ0805Y104KXAAT"
    )]
    [InlineData("capacitor.tantalum.solid", "TAJB106K016RNJ T491A106K010AT 293D106X9016B2TE3 TPSD107K010R0100")]
    [InlineData(
        "capacitor.aluminium.non-solid",
        "EEE-FK1V101XP UVR1E101MED UPW1H221MPD 25YXF470MEFC10X16 860020672010"
    )]
    [InlineData("capacitor.aluminium.solid", "16SVPC100M EEF-CX0J151R A750KK337M1CAAE014")]
    [InlineData("capacitor.film", "MKS2C031001A00KSSD R82DC3100AA50J B32922C3104M ECQ-E2104KF")]
    [InlineData(
        "resistor.metal-film",
        "ERA-3AEB103V TNPW060310K0BEEA MCR03EZPFX1002 AC0603FR-0710KL MFR-25FBF52-10K RG1608P-103-B-T5"
    )]
    [InlineData("resistor.network", "EXB-38V103JV YC164-JR-0710KL 742C083103JP")]
    [InlineData("inductor", "XAL6060-103MEB IHLP2525CZER100M01 SRR1260-100M BLM21PG221SN1D 744043100 DLW21SN900SQ2L")]
    [InlineData("diode.rectifier", "1N4007 S1M US1M-13-F ES2D MURS120T3G")]
    [InlineData("diode.schottky-power", "SS14 B340A-13-F MBRS340T3G PMEG3010EH STPS2L40U")]
    [InlineData("diode.zener", "BZT52C5V1 MMSZ5231B BZX84-C3V3")]
    [InlineData("diode.suppressor", "SMBJ24CA P6KE18A PESD5V0S1BA USBLC6-2SC6 ESD9B5.0ST5G")]
    [InlineData("transistor.bipolar", "BC547B BC847BS MMBT2222A TIP120 BD139 BCP56 DTC114EKA ULN2003ADR")]
    [InlineData("transistor.mos", "IRF540N IRLZ44N AO3400A BSS138 SI2302CDS CSD18540Q5B FQP30N06L STP55NF06")]
    [InlineData("thyristor", "BTA16-600B BT151-500R Z0103MN")]
    [InlineData("opto.coupler", "PC817C 6N137 TLP291 4N35 MOC3021 LTV-356T")]
    [InlineData("ic.logic", "SN74HC595N 74LVC1G14GW CD4017BE SN74LS00N CD4051BM MC74VHC1G08")]
    [InlineData("ic.opamp", "LM324N NE5532P OPA2134PA MCP6002 TLV9062IDR LM393DR AD8605ARTZ")]
    [InlineData(
        "ic.regulator",
        "LM317T L7812CV AP2112K-3.3 LM2596S-5.0 TPS5430DDA MP1584EN XC6206P332MR MIC5219-3.3YM5 TPS7A4700"
    )]
    [InlineData("ic.memory", "AT24C256C 93LC46B MX25L12835F IS42S16400J 23LC1024 SST39SF040")]
    [InlineData(
        "ic.processor.cmos",
        "ATTINY85-20PU ATSAMD21G18A NRF52840-QIAA MSP430G2553 GD32F103C8T6 MK20DX256VLH7 ESP32-C3"
    )]
    [InlineData("ic.transceiver", "MAX485ESA SP3232EEN TJA1050T MCP2551-I/SN")]
    [InlineData("ic.pld", "XC7A35T-1CPG236C ICE40UP5K-SG48 EP4CE6E22C8N ATF22V10C")]
    [InlineData("relay", "G5LE-1-VD SRD-05VDC-SL-C G6K-2F-Y AQY212")]
    [InlineData("other.module", "ESP32-WROOM-32E RFM95W-868S2 HLK-PM01 B0505S-1WR3")]
    public void A_part_number_alone_gives_its_family(string family, string numbers) =>
        Assert.All(numbers.Split(' '), number =>
            Assert.StartsWith(family, Classifier.Shipped.Classify(new() { PartNumber = number })?.ComponentType)
        );

    [Theory]
    [InlineData("Q", "8MHz", "HC49", null, "passive.crystal", true)]
    [InlineData("D", "green", "LED_0805", null, "opto.led", true)]
    [InlineData("R", "10k", "R_0402", "Thermistor NTC", "passive.thermistor", true)]
    [InlineData("R", "10k", "C_0603", "Resistor", "resistor.metal-film", true)]
    [InlineData("C", "10u", "CP_EIA-3216-18", null, "capacitor.tantalum.solid", true)]
    [InlineData("C", "100n", null, null, "capacitor.ceramic", false)]
    [InlineData("C", "470u", null, null, "capacitor.aluminium.non-solid", false)]
    [InlineData("C", "10u", null, null, "capacitor.ceramic", false)]
    [InlineData("C", "0,1µF", null, null, "capacitor.ceramic", false)]
    [InlineData("Q", "Q_NPN_BCE", "SOT-23", null, "transistor.bipolar.universal", true)]
    [InlineData("Q", "Q_NPN_BCE", null, null, "transistor.bipolar", false)]
    [InlineData("U", "XYZ123", "SOIC-8", null, "ic", false)]
    [InlineData("U", null, null, "MOSFET driver", "ic.regulator", false)]
    [InlineData("U", null, "TO-220", "needs a heatsink", "ic", false)]
    [InlineData("J", "LED", "PinHeader_1x02", null, "connector.rectangular", true)]
    [InlineData("J", "Screw_Terminal_01x02", null, null, "connection.screw", true)]
    [InlineData("F", null, null, "Fuse holder", "connector.socket", false)]
    [InlineData("P", null, "MountingHole_3.2mm_M3", null, "non-electrical", true)]
    [InlineData("JP", "SolderJumper_2_Open", null, null, "non-electrical", true)]
    [InlineData("TP", null, "PinHeader_1x08", null, "connector.rectangular", true)]
    [InlineData("J", "Conn_01x02", "PinHeader_1x02", "Test point for the heater", "connector.rectangular", false)]
    [InlineData("R", "1k", "R_0603", "Series resistor of the test point", "resistor.metal-film", true)]
    [InlineData("U", "XYZ123", "TO-220_MountingHole", null, "ic", false)]
    [InlineData("D", "LED", "LED_0603", "Lights the logo", "opto.led", false)]
    [InlineData("C", "100nF", "0402", "MCU decoupling", "capacitor.ceramic", true)]
    [InlineData("R", "330", "R_0603", "LED current limit", "resistor.metal-film", true)]
    [InlineData("Q", null, null, "Relay driver", "transistor", false)]
    [InlineData("U", "ABC1234", "DIP-8_W7.62mm_Socket", null, "ic", false)]
    [InlineData("DS", null, null, "Liquid crystal display", "opto.display.lcd", true)]
    [InlineData("C", "LM358", null, null, "ic.opamp.bipolar", false)]
    [InlineData(null, null, null, "Elko 100 µF", "capacitor.aluminium.non-solid", true)]
    [InlineData(null, "10k贴片电阻", null, null, "resistor.metal-film", true)]
    public void The_evidence_is_weighed(
        string? prefix,
        string? value,
        string? footprint,
        string? description,
        string type,
        bool sure
    )
    {
        var guess = Classifier.Shipped.Classify(
            new()
            {
                Prefix = prefix,
                Value = value,
                Footprint = footprint,
                Description = description,
            }
        );

        Assert.Equal((type, sure), (guess.ComponentType, guess.IsSure));
    }

    [Fact]
    public void A_part_of_no_known_family_stays_unclassified() =>
        Assert.Null(Classifier.Shipped.Classify(new() { Prefix = "E", Value = "Widget" }));
}
