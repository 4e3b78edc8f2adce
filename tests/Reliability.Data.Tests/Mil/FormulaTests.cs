namespace Reliability.Data.Tests.Mil;

/// <summary>
/// The branches that Appendix A does not reach, against the formulas written out here. All are in GB at 40 °C.
/// </summary>
public class FormulaTests : MilTest
{
    private static double PlasticC2(int pins) => 3.6e-4 * Math.Pow(pins, 1.08);

    private static double Logic(double c1, double junctionC) =>
        ((c1 * 0.1 * Arrhenius(0.35, junctionC)) + (PlasticC2(14) * 0.5)) * 10;

    private static double Memory(double wear) =>
        ((0.0017 * 0.1 * Arrhenius(0.6, 60)) + (PlasticC2(8) * 0.5) + wear) * 10;

    private static double Coil(double riseK) => 0.00003 * Arrhenius(0.11, 40 + (1.1 * riseK)) * 3;

    private static double Relay(double piCyc, double piQ) =>
        0.0059 * Arrhenius(0.19, 40) * Math.Exp(Math.Pow(0.5 / 0.8, 2)) * piCyc * 5 * piQ;

    private static double Chip(double powerW, double ratio) =>
        0.0037 * Arrhenius(0.08, 40) * Math.Pow(powerW, 0.39) * 0.71 * Math.Exp(1.1 * ratio) * 10;

    private static double Rectifier(double junctionC) => 0.003 * Thermal(3091, junctionC) * Math.Pow(0.7, 2.43) * 8;

    [Fact]
    public Task Microcircuits()
    {
        const string Gate = "component_type=ic.logic.cmos pins=14";
        const string Eeprom = "component_type=ic.memory.eeprom memory_bits=64000 pins=8";
        var flotoxB1 = 2 * Thermal(0.15 / 8.63e-5, 60, 333);
        var texturedWear = (0.3 * Thermal(0.12 / 8.63e-5, 60, 303)) + (1.1 * Thermal(-0.1 / 8.63e-5, 60, 303) / 10);
        var die = 0.16 * 0.55 * 0.1 * Arrhenius(0.35, 60) * ((0.64 * 0.5 / 0.21 * 4) + 0.36);
        var overstress = -Math.Log(1 - (0.00057 * Math.Exp(-0.0002 * 2000))) / 0.00876;

        return Holds(
            ($"{Gate} gates=1000", Logic(0.02, 60)),
            ($"{Gate} gates=1001", Logic(0.04, 60)),
            ($"{Gate} transistors=4000", Logic(0.02, 60)),
            ($"{Gate} transistors=4004", Logic(0.04, 60)),
            ($"{Gate} gates=1e7", Logic(0.29, 60)),
            ($"{Gate} gates=50 power_w=0.5", Logic(0.01, 45 + 13)),
            ($"{Gate} gates=50 power_w=0.5 package=DIP-14 mil_inputs=die_area_cm2=0.1", Logic(0.01, 45 + 5.5)),
            ($"{Gate} gates=50 power_w=0.5 rth_k_per_w=100", Logic(0.01, 90)),
            ($"{Gate} gates=50 mil_inputs=case_c=70", Logic(0.01, 85)),
            ($"{Gate} gates=50 mil_inputs=years_in_production=0", Logic(0.01, 60) * 0.01 * Math.Exp(5.35 - 0.035)),
            ($"{Gate} gates=50 duty=0.5", Logic(0.01, 60) * 0.55),
            ("component_type=ic.logic.cmos gates=50 footprint=SOIC-14", Logic(0.01, 60)),
            ($"{Eeprom} mil_inputs=write_cycles=1e6", Memory(6.817 * flotoxB1)),
            ($"{Eeprom} mil_inputs=write_cycles=3000;design_life_h=20000", Memory(0.02 / 2 * flotoxB1)),
            (
                $"{Eeprom} mil_style=eeprom-textured-poly mil_inputs=write_cycles=350000;error_correction=hamming",
                Memory(texturedWear * 0.72)
            ),
            (
                "mil_style=vlsi-logic pins=100 "
                    + "mil_inputs=qualified_process=yes;die_area_cm2=0.5;feature_um=1;esd_v=2000",
                die + ((0.0022 + 1.72e-3) * 0.5 * 10 * 6.1) + overstress
            )
        );
    }

    [Fact]
    public Task Discrete_semiconductors()
    {
        const string Rectifying = "component_type=diode.rectifier";
        var fet = 0.012 * Thermal(1925, 60) * 8;
        var rfPower = 0.032 * Math.Exp((0.354 * 2) + (0.00558 * 50)) * 7.55 * 0.15 * Thermal(5794, 150, 373);

        return Holds(
            (
                $"{Rectifying} voltage_ratio=0.3 mil_inputs=contact_bond=spring",
                0.003 * Thermal(3091, 60) * 0.054 * 2 * 8
            ),
            ($"{Rectifying} power_w=4 package=TO-220", Rectifier(45 + 20)),
            ($"{Rectifying} power_w=4", Rectifier(45 + 40)),
            ($"{Rectifying} power_w=4 package=TO-220 mil_inputs=theta_jc_k_per_w=2;case_c=80", Rectifier(88)),
            ("component_type=diode.bridge", 4 * Rectifier(60)),
            ("mil_style=varactor-tuning quality=JAN", 0.0025 * Thermal(2100, 60) * 0.5 * 5),
            ("mil_style=diode-pin", 0.0081 * Thermal(2100, 60) * 0.5 * 50),
            (
                "mil_style=bipolar rated_power_w=0.1",
                0.00074 * Thermal(2114, 60) * 0.7 * 0.43 * 0.045 * Math.Exp(1.55) * 8
            ),
            ("mil_style=mosfet rated_power_w=1.99 mil_inputs=circuit=linear", fet * 1.5),
            ("mil_style=mosfet rated_power_w=2", fet * 2),
            ("mil_style=mosfet rated_power_w=5", fet * 4),
            ("mil_style=mosfet rated_power_w=249", fet * 8),
            ("mil_style=mosfet rated_power_w=250", fet * 10),
            (
                "mil_style=rf-bipolar-power frequency_hz=2e9 voltage_ratio=0.5 theta_op_c=150 "
                    + "mil_inputs=output_w=50;metal=aluminium;matching=input",
                rfPower * 7.6 * 2 * 5
            ),
            ("mil_style=gaas-fet-power", 0.0093 * Math.Exp((0.429 * 5) + 0.486) * Thermal(4485, 60) * 4 * 5),
            (
                "mil_style=thyristor rated_current_a=16 voltage_ratio=0.2",
                0.0022 * Thermal(3082, 60) * Math.Pow(16, 0.4) * 0.1 * 8
            ),
            (
                "mil_style=display-array mil_inputs=characters=4;logic_chip=yes",
                (0.00009 + (4 * 0.00017) + 0.000043) * Thermal(2790, 60) * 8
            ),
            (
                "mil_style=laser-gaas current_a=2 mil_inputs=optical_ratio=0.75",
                3.23 * Thermal(4635, 60) * Math.Pow(2, 0.68) * 4.4 * 2 * 3.3
            )
        );
    }

    [Fact]
    public Task Passive_parts()
    {
        const string Resistor = "component_type=resistor.metal-film";
        var tantalum = Arrhenius(0.15, 40) * Math.Pow(10, 0.23) * (1 + Math.Pow(0.7 / 0.6, 17)) * 10;
        const string Tantalum = "component_type=capacitor.tantalum.solid capacitance_f=1e-5 voltage_ratio=0.7";

        return Holds(
            ($"{Resistor} power_w=0.05 rated_power_w=0.25", Chip(0.05, 0.2)),
            ($"{Resistor} package=1206", Chip(0.125, 0.5)),
            ($"{Resistor} package=1206 power_w=0.3", Chip(0.3, 1)),
            ($"{Resistor} power_w=2", Chip(2, 0.5)),
            ($"{Resistor} power_w=0 rated_power_w=1", Chip(1e-6, 0)),
            ($"{Tantalum} mil_inputs=series_ohm_per_v=0.1", 0.00005 * tantalum * 3.3),
            ($"{Tantalum} package=RADIAL mil_inputs=series_ohm_per_v=5", 0.0004 * tantalum * 0.66),
            ("mil_style=coil self_heating_k=20", Coil(20)),
            ("mil_style=coil theta_op_c=62", Coil(20)),
            ("mil_style=coil power_w=0.2 mil_inputs=case_area_in2=2", Coil(12.5)),
            ("mil_style=coil power_w=0.2 mil_inputs=weight_lb=0.1", Coil(11.5 * 0.2 / Math.Pow(0.1, 0.6766))),
            ("mil_style=coil mil_inputs=weight_lb=2;input_w=10", Coil(21 / Math.Pow(2, 0.6766))),
            ("mil_style=coil mil_inputs=slash_sheet=8A", Coil(35)),
            ("mil_style=transformer-audio power_w=1 mil_inputs=transformer_case=FB", Coil(5) / 0.00003 * 0.014),
            ("component_type=passive.crystal value=8MHz", 0.013 * Math.Pow(8, 0.23) * 2.1),
            ("mil_style=dummy-load rated_power_w=100", 0.03),
            ("mil_style=ferrite-isolator rated_power_w=100", 0.1),
            ("mil_style=fibre-cable environment=CL mil_inputs=length_km=3", 0.3)
        );
    }

    [Fact]
    public Task Electromechanical_parts()
    {
        const string General = "component_type=relay.general-purpose.plastic";

        return Holds(
            ($"{General} cycles_per_hour=2", Relay(1, 2.9)),
            ($"{General} cycles_per_hour=500", Relay(50, 2.9)),
            ($"{General} cycles_per_hour=2000", Relay(400, 2.9)),
            ($"{General} cycles_per_hour=0.5 quality=P", Relay(0.1, 0.3)),
            ($"{General} cycles_per_hour=2000 quality=P", Relay(200, 0.3)),
            (
                $"{General} max_temp_c=125 load=inductive current_ratio=0.6 mil_inputs=contact_form=DPDT",
                0.0059 * Arrhenius(0.17, 40) * Math.Exp(2.25) * 3 * 5 * 2.9
            ),
            (
                "mil_style=switch-toggle load=lamp mil_inputs=contact_form=3PDT",
                0.1 * Math.Exp(4) * Math.Pow(6, 0.33) * 2
            ),
            ("mil_style=circuit-breaker mil_inputs=poles=3;on_off_use=yes", 0.34 * 3 * 2.5 * 8.4),
            (
                "component_type=connector.rectangular current_a=5 mil_inputs=wire_gauge=20;matings_per_1000h=6",
                0.046 / 2 * Arrhenius(0.14, 40 + (0.64 * Math.Pow(5, 1.85))) * 3 * 2
            ),
            ("component_type=connector.coaxial", 0.00041 / 2 * Arrhenius(0.14, 45) * 2),
            ("mil_style=socket-relay pins=11", 0.037 * Math.E),
            ("mil_style=board-plated mil_inputs=planes=2;machine_holes=100;hand_holes=10", 0.000017 * (100 + 140) * 2),
            ("component_type=connection.screw pins=4", 4 * 0.062),
            ("mil_style=time-meter-ac max_temp_c=60", 20 * 0.8),
            (
                "mil_style=resolver mil_inputs=frame_size=18;brushes=4",
                0.00535 * Math.Exp(Math.Pow(353.0 / 334, 8.5)) * 1.5 * 3.2
            ),
            ("mil_style=meter-dc supply=ac mil_inputs=meter_function=other", 0.09 * 1.7 * 2.8 * 3.4),
            ("mil_style=lamp-dc rated_voltage_v=12 mil_inputs=lit_share=0.09", 0.074 * Math.Pow(12, 1.29) * 0.1 * 3.3)
        );
    }

    private async Task Holds(params (string Cells, double Rate)[] cases)
    {
        var lines = await Lines(cases.Select(one => one.Cells));

        Assert.All(cases.Zip(lines), pair => Near(pair.First.Rate, Rate(pair.Second)));
    }
}
