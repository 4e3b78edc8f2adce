using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Support.Equations;

namespace Reliability.Data.Tests.Engine;

public class MissionAndModeTests : DatabaseTest
{
    [Fact]
    public async Task A_profile_weights_its_phases_by_equation_b5()
    {
        await AddRates("part_number=U component_type=ic.logic.ttl-s failure_rate=10");
        (await Run("profiles", "import", Repository.PathOf("seed-data/examples/profile.csv"))).Expect();
        var (full, part) = (2 * 20 * Ic(80, 60 + 40), 2 * 20 * Ic(80, 35 + (0.4 * 40)));

        var result = await Predict("part_number,quantity\nU,2\n", "--profile", "outdoor-day");

        Near((0.25 * full) + (0.5 * part) + (0.25 * 0.1 * full), result.TotalFit);
        Assert.Equal("calendar", result.TimeBasis);
        Assert.All(new[] { ("full load", 0.25 * full), ("part load", 0.5 * part), ("off", 0.025 * full) }, phase =>
            Near(phase.Item2, result.Phases.Single(found => found.Phase == phase.Item1).Fit)
        );
        Near(result.Lines[0].Factors.Values.Aggregate(10.0, (a, b) => a * b), result.Lines[0].FitEach);
    }

    [Fact]
    public async Task A_line_that_is_out_of_limits_in_one_phase_has_no_number()
    {
        await PreferTextbook();
        (
            await Run(
                "profiles",
                "import",
                Write("profile,phase,share,ambient_c,load\np,mild,0.99,30,1\np,hot,0.01,100,0.5\n")
            )
        ).Expect();

        var result = await Predict(
            Csv("component_type=capacitor.ceramic max_temp_c=85", "component_type=passive.fuse"),
            "--profile",
            "p",
            "--solder-joints"
        );

        Assert.Equal(("out-of-limits", null), (result.Lines[0].Status, result.Lines[0].Fit));
        Assert.EndsWith("in phase hot", result.Lines[0].Notes[0]);
        Assert.Equal("operating", result.TimeBasis);
        Near(10 + (4 * 5) + 44, result.TotalFit);
    }

    [Fact]
    public async Task Modes_give_a_row_per_designator_and_mode_that_add_up()
    {
        var result = await Predict(
            Csv(
                "designators=D1~D2 component_type=diode.universal",
                "designators=C1 component_type=capacitor.ceramic technology=C0G",
                "designators=C2 component_type=capacitor.ceramic",
                "designators=C3 component_type=capacitor.aluminium.non-solid rated_voltage_v=400",
                "designators=F1 component_type=passive.fuse",
                "designators=R1 component_type=resistor.metal-film fitted=false"
            ),
            "--modes"
        );

        Assert.Equal(
            "D1 short 0.85,D1 open 0.15,D2 short 0.85,D2 open 0.15,C1 short 0.7,C1 drift 0.2,C1 open 0.1,"
                + "C2 short 0.9,C2 open 0.1,C3 drift 0.5,C3 short 0.5,F1 unallocated 1",
            string.Join(',', result.Modes.Select(mode => $"{mode.Designator} {mode.Mode} {mode.Share}"))
        );
        Near(result.TotalFit, result.Modes.Sum(mode => mode.Fit));
        Assert.Contains("no technology given", result.Modes.First(mode => mode.Designator == "C2").Basis);
    }

    [Fact]
    public async Task A_part_can_have_its_own_shares_which_must_add_up()
    {
        await AddRates("part_number=D component_type=diode.universal failure_rate=10");
        (
            await Run(
                "parts",
                "modes",
                Write("part_number,mode,share,justification\nD,short,60 %,analysis\nD,leaky,30 %,analysis\n")
            )
        ).Refused("90 %");

        (
            await Run(
                "parts",
                "modes",
                Write("part_number,mode,share,justification\nD,short,60 %,analysis\nD,leaky,40 %,analysis\n")
            )
        ).Expect();

        Assert.Equal(
            [("short", 6.0), ("leaky", 4.0)],
            (await Predict(Csv("part_number=D"), "--modes")).Modes.Select(mode => (mode.Mode, mode.Fit.Value))
        );
        await Assert.ThrowsAsync<RefusedException>(() =>
            Execute("DELETE FROM data.part_mode_share WHERE mode = 'leaky'")
        );
    }

    [Fact]
    public async Task Solder_joints_and_the_board_are_lines_unless_a_rate_includes_them()
    {
        await PreferTextbook();
        await AddRates(
            "part_number=WITH component_type=other failure_rate=1 includes_attachment=true pins=100",
            "part_number=BARE component_type=other failure_rate=1 pins=8"
        );
        await StoreAssembly(
            "card",
            Csv(
                "quantity=2 part_number=BARE",
                "quantity=1 part_number=WITH",
                "quantity=3 component_type=passive.fuse",
                "quantity=1 designators=U9 component_type=ic.logic.ttl"
            )
        );

        var added = (await Predict(Csv("sub_assembly=card quantity=2"), "--solder-joints")).Lines.Skip(4).ToList();

        Assert.Equal(
            [(2 * (16 + 6), "rated"), (2, "no-data"), (2, "rated")],
            added.Select(line => (line.Quantity, line.Status))
        );
        Near(44 * 5, added[0].Fit);
        Assert.Equal(["give pins for: U9"], added[1].Notes);
        Near(2 * 22 * 2, added[2].Fit);
    }

    [Fact]
    public async Task A_sweep_gives_fit_against_ambient_or_load()
    {
        await PreferTextbook();
        await AddRates("part_number=U component_type=ic.logic.ttl-s failure_rate=10");
        var bom = Write(Csv("part_number=U max_temp_c=125", "component_type=passive.fuse"));

        var byAmbient = (await Run("sweep", bom, "--from", "40", "--to", "100", "--step", "30", "--format", "json"))
            .Expect(3)
            .Json.AsArray();
        var byLoad = (await Run("sweep", bom, "--vary", "load", "--step", "0.5", "--format", "json"))
            .Expect()
            .Json.AsArray();

        Assert.Equal([true, true, false], byAmbient.Select(point => (bool)point["complete"]));
        Near(10 + (10 * Ic(80, 110)), (double)byAmbient[1]["total_fit"]);
        Near(10 + (10 * Ic(80, 60)), (double)byLoad[1]["total_fit"]);
        Assert.Equal(1, (int)byLoad[0]["unmoved_parts"]);
    }

    [Fact]
    public async Task Derating_checks_editable_limits_and_ranks_the_changes()
    {
        await AddRates("component_type=capacitor.ceramic failure_rate=10");
        var bom = Write(
            Csv(
                "designators=C1 component_type=capacitor.ceramic voltage_v=12 rated_voltage_v=16",
                "designators=C2 component_type=capacitor.ceramic theta_op_c=50"
            )
        );
        var now = 10 * Math.Exp(4 * 0.25);

        var report = (await Run("derate", bom, "--format", "json")).Expect(4).Json;

        Assert.Equal(
            ["assumed-ok", "exceeded", "ok", "unknown"],
            report["checks"].AsArray().Select(check => (string)check["verdict"])
        );
        Assert.Equal(
            ["rated 25 V in place of 16 V", "10 K cooler", "10 K cooler"],
            report["improvements"].AsArray().Select(change => (string)change["change"])
        );
        Near(now - (10 * Math.Exp(4 * -0.02)), (double)report["improvements"][0]["fit_saved"]);
        Near(now * (1 - Arrhenius(0.35, 40, 30)), (double)report["improvements"][1]["fit_saved"]);
        (
            await Run(
                "models",
                "import",
                "derating-limits",
                Write("component_type,stress,highest,justification\ncapacitor.ceramic,voltage_ratio,0.8,our rules\n")
            )
        ).Expect();
        (await Run("derate", bom)).Expect(0);
    }
}
