using Reliability.Data.Catalog;
using Reliability.Data.Classification;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Classification;

/// <summary>The expected types are model-labelled, from what the parts are.</summary>
public class KindOfPartTests
{
    [Fact]
    public void Nine_in_ten_numbers_reach_their_family_and_sure_is_wrong_less_than_once_in_200()
    {
        var path = Repository.PathOf("tests/Reliability.Data.Tests/Classification/model-labelled-part-numbers.csv");
        var guesses = File.ReadLines(path).Skip(1).Select(Judge).ToList();

        Assert.InRange(guesses.Count, 500, int.MaxValue);
        Assert.InRange(guesses.Count(guess => guess.IsRight), 0.9 * guesses.Count, guesses.Count);
        Assert.True(
            200 * guesses.Count(guess => guess is { IsSure: true, IsRight: false })
                < guesses.Count(guess => guess.IsSure)
        );

        static (bool IsRight, bool IsSure) Judge(string row)
        {
            var (first, last) = (row.IndexOf(','), row.LastIndexOf(','));
            var guess = Classifier.Shipped.Classify(
                new() { Prefix = row[..first], PartNumber = row[(first + 1)..last].Trim('"') }
            );
            return (
                row[(last + 1)..].Split('|').Any(family => ComponentType.IsWithin(guess.ComponentType, family)),
                guess.IsSure
            );
        }
    }

    [Theory]
    [InlineData("Z", "Jumper shunt, 2.54 mm, flash gold", "connector")]
    [InlineData("Z", "Shunt, 2.54 mm, Flash Gold, Blue", "connector")]
    [InlineData("X", "Cortex programming connector for ARM Cortex-M", "connector")]
    [InlineData("", "FPGA JTAG header", "connector")]
    [InlineData("", "CONN EEPROM PROGRAMMING 6POS", "connector")]
    [InlineData("", "MCU decoupling capacitor", "capacitor")]
    [InlineData("", "Crystal load capacitor 22pF", "capacitor")]
    [InlineData("D", "ESD protection USB connector", "diode.suppressor")]
    [InlineData("U", "Voltage ref, shunt, adjustable", "ic.reference")]
    [InlineData("U", "ESD-protected line receiver", "ic.transceiver")]
    [InlineData("U", "Zero cross opto-triac", "opto.coupler")]
    [InlineData("U", "USB power switch", "ic")]
    [InlineData("U", "Processor, 1.5 GHz", "ic.processor")]
    [InlineData("U", "SIDACtor 64 V", "diode.suppressor")]
    [InlineData("U", "Directional coupler 20 dB", "microwave.coupler")]
    [InlineData("U", "Isolator 900 MHz", "microwave.isolator")]
    [InlineData("U", "Digital isolator 150 MHz", "ic.bus")]
    [InlineData("ATT", "RF fixed attenuator 10 dB", "microwave.attenuator")]
    [InlineData("J", "SMP jack", "connector.coaxial")]
    [InlineData("U", "RF gain block", "ic.rf")]
    [InlineData("SW", "Switch slide DIP SPST", "switch.dip")]
    [InlineData("T", "Ethernet signal transformer", "inductor.high-frequency")]
    [InlineData("C", "CAP, TA, 22 uF, 20 V", "capacitor.tantalum")]
    [InlineData("", "Trenntrafo", "inductor.transformer")]
    [InlineData("", "Netzschalter", "switch")]
    [InlineData("", "Vorwiderstand", "resistor")]
    [InlineData("", "Leuchtdiode", "opto.led")]
    [InlineData("", "積層セラミックコンデンサ", "capacitor.ceramic")]
    [InlineData("", "Condensatore elettrolitico", "capacitor.aluminium")]
    [InlineData("H", "Bumpon rubber", "non-electrical")]
    [InlineData("LBL", "Printable labels", "non-electrical")]
    [InlineData("J", "Screw, pan head, M3", "non-electrical")]
    [InlineData("Q", "Transistor heatsink", "non-electrical")]
    [InlineData("U", "Standoff hex M3", "non-electrical")]
    [InlineData("R", "Linsenschraube M3", "non-electrical")]
    [InlineData("J", "Terminal block screw 3 pos", "connection.screw")]
    [InlineData("R", "Heatsink mount resistor 50 W", "resistor")]
    [InlineData("TH", "Heatsink temperature", "passive.thermistor")]
    [InlineData("RV", "Potentiometer with knob", "resistor.variable")]
    public void The_head_noun_decides(string prefix, string description, string family) =>
        Assert.StartsWith(
            $"{family}.",
            Classifier.Shipped.Classify(new() { Prefix = prefix, Description = description })?.ComponentType + "."
        );

    [Theory]
    [InlineData("TL3301AF", null)]
    [InlineData("MAX3284E", "TVS")]
    public void A_number_and_a_line_that_disagree_are_not_sure(string number, string? description) =>
        Assert.False(
            Classifier
                .Shipped.Classify(
                    new()
                    {
                        Prefix = "U",
                        PartNumber = number,
                        Description = description,
                    }
                )
                .IsSure
        );

    [Theory]
    [InlineData("R", "SI1234DP", null, "resistor")]
    [InlineData("", "1712345", null, null)]
    [InlineData("", "DM1234", "Capacitor", "capacitor.ceramic")]
    public void A_chance_match_with_a_catalogue_gives_way(
        string prefix,
        string number,
        string? description,
        string? type
    ) =>
        Assert.Equal(
            type,
            Classifier
                .Shipped.Classify(
                    new()
                    {
                        Prefix = prefix,
                        PartNumber = number,
                        Description = description,
                    }
                )
                ?.ComponentType
        );
}
