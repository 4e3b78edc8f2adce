using Reliability.Data.Tests.Support;
using static System.Math;

namespace Reliability.Data.Tests.Fides;

public class LifeProfileTests : DatabaseTest
{
    private const string Still = "cycles=0 vibration_grms=0 pi_application=1 pi_chemical=0";

    [Fact]
    public async Task An_idle_phase_is_unpowered_and_a_rise_warms_only_the_powered_one()
    {
        await Import(
            $"profile=p phase=on hours=10 ambient_c=50 load=0.5 humidity=0.3 {Still}",
            $"profile=p phase=off hours=30 ambient_c=20 idle=yes humidity=0.7 {Still}"
        );

        var bom = Csv("quantity=1 component_type=resistor.metal-film power_ratio=0.8 temperature_rise_k=5");
        var result = await Predict(bom, "--handbook", "fides-2022", "--profile", "p");

        var factor = 0.01 * Pow(1.7, 0.511 * Log(3.825)) * 1.6 * 4;
        var on = factor * 0.01 * Exp(11604 * 0.15 * (1 / 293.0 - 1 / (273 + 55 + 70 * 0.4)));
        var off = factor * 0.01;
        Near(0.25 * on + 0.75 * off, result.TotalFit);
        Near(0.75 * off / result.TotalFit, result.Lines[0].Split["humidity"]);
        Assert.Equal(["on", "off"], result.Lines[0].Phases.Select(phase => phase.Phase));
        Near(on, result.Lines[0].Phases[0].FitEach);
        Assert.Equal("calendar", result.TimeBasis);
        Assert.Contains(result.Lines[0].Notes, note => note.Contains("phase off, on gives no cycle_delta_k"));
    }

    [Fact]
    public async Task What_a_profile_leaves_out_is_that_of_the_reference_of_the_phases_environment()
    {
        await Import("profile=p phase=on share=1 ambient_c=55 environment=GM");
        var bom = Csv("quantity=1 component_type=connector.rectangular");

        var profiled = await Predict(bom, "--handbook", "fides-2022", "--profile", "p");
        var plain = await Predict(bom, "--handbook", "fides-2022", "--ambient", "55", "--environment", "E3");

        Near(plain.TotalFit, profiled.TotalFit);
        Assert.Equal(("operating", "operating"), (plain.TimeBasis, profiled.TimeBasis));
        Assert.Contains(profiled.Lines[0].Notes, note => note.Contains("reference profile \"mobile\""));
    }

    [Fact]
    public async Task Another_method_takes_hours_as_shares_and_names_what_it_does_not_use()
    {
        await Import("profile=s phase=on share=0.25 ambient_c=60", "profile=s phase=off share=0.75 idle=yes");
        await Import("profile=h phase=on hours=6 ambient_c=60", "profile=h phase=off hours=18 idle=yes ambient_c=5");

        var byShares = await PredictLine("component_type=ic.logic.cmos", "--profile", "s");
        var byHours = await PredictLine("component_type=ic.logic.cmos", "--profile", "h");

        Near(byShares.FitEach.Value, byHours.FitEach);
        Assert.Contains("only FIDES", Assert.Single(byHours.Notes.Except(byShares.Notes)));
    }

    [Fact]
    public async Task A_line_beyond_its_limit_in_one_phase_has_no_number()
    {
        await Import("profile=p phase=calm hours=9", "profile=p phase=peak hours=1 load=2");

        var line = await PredictLine(
            "component_type=passive.fuse current_ratio=0.6",
            ["--handbook", "fides-2022", "--profile", "p"]
        );

        Assert.Equal("out of limits: the current ratio 1.2 is above 1, in phase peak", line.Notes[0]);
    }

    [Theory]
    [InlineData("hours=10 humidity=700%", "humidity", "hours, humidity) VALUES ('p', 'b', 10, 7)")]
    [InlineData(
        "hours=10 cycles=6 cycle_hours=2",
        "more than the phase's hours",
        "hours, cycles, cycle_hours) VALUES ('p', 'b', 10, 6, 2)"
    )]
    [InlineData("hours=10 cycle_hours=11", "phase's hours", "hours, cycle_hours) VALUES ('p', 'b', 10, 11)")]
    [InlineData("share=1", "mixes hours", "share) VALUES ('p', 'b', 1)")]
    [InlineData("share=1 hours=10", "either a share or its hours", "share, hours) VALUES ('p', 'b', 1, 10)")]
    [InlineData(
        "hours=10 ambient_c=50 cycle_max_c=40",
        "hottest point",
        "hours, ambient_c, cycle_max_c) VALUES ('p', 'b', 10, 50, 40)"
    )]
    public async Task A_bad_phase_is_refused_in_a_file_and_in_sql(string cells, string words, string insert)
    {
        var file = Write(Csv("profile=p phase=a hours=10", $"profile=p phase=b {cells}"));
        (await Run("profiles", "import", file)).Refused("row 3", words);

        await Import("profile=p phase=a hours=10");
        var refusal = await Assert.ThrowsAsync<RefusedException>(() =>
            Execute($"INSERT INTO data.profile_phase (profile, phase, {insert}")
        );
        Assert.Contains(words, refusal.Message);
    }

    [Fact]
    public async Task Seeding_leaves_a_teams_profile_called_car_alone()
    {
        await Import("profile=car phase=ours share=1");

        await Database.WriteAsync(null, async session =>
        {
            await session.ExecuteAsync("SET LOCAL search_path = data");
            await Seeding.Seeder.SeedAsync(session);
            return 0;
        });

        Assert.Equal("ours", await Scalar<string>("SELECT string_agg(phase, ' ') FROM data.profile_phase"));
    }

    /// <summary>20,500 lines are streamed. The two assemblies differ in their phase of full stress.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(20_500)]
    public async Task The_totals_over_a_profile_are_the_sums_of_the_lines(int furtherLines)
    {
        await Import(
            "profile=p phase=hot hours=10 ambient_c=85",
            "profile=p phase=shaken hours=20 ambient_c=40 environment=E3",
            "profile=p phase=light hours=30 load=0.5",
            "profile=p phase=off hours=40 idle=yes ambient_c=10"
        );
        await Import("profile=stored phase=off share=1 idle=yes idle_factor=0.2");
        await StoreAssembly(
            "a",
            Csv(
                "quantity=2 component_type=ic.processor.cmos temperature_rise_k=10",
                "quantity=3 component_type=resistor.metal-film power_w=0.1 rated_power_w=0.25 duty=0.5",
                "quantity=1 component_type=capacitor.ceramic max_temp_c=70",
                "quantity=1 component_type=other.battery",
                "quantity=1 component_type=opto.led fitted=no"
            )
        );
        await StoreAssembly(
            "b",
            Csv(
                "quantity=4 component_type=ic.logic.cmos ambient_c=30",
                "quantity=1 component_type=connector.rectangular environment=E2",
                "quantity=1 component_type=passive.fuse"
            )
        );
        await StoreAssembly("bulk", Csv("quantity=1 component_type=opto.led"));
        await Execute(
            """
            INSERT INTO data.assembly_line (assembly_id, line_number, quantity, component_type)
            SELECT id, 1 + n, 1, 'opto.led' FROM data.assembly, generate_series(1, @furtherLines) n WHERE name = 'bulk'
            """,
            new { furtherLines }
        );

        string[] requests =
        [
            """{"profile": "p", "load": 0.9}""",
            """{"profile": "p", "handbook": "fides-2022", "load": 1.1}""",
            """{"profile": "stored"}""",
        ];
        foreach (var options in requests)
        {
            var totals = await Query(
                """
                SELECT t.*, l.* FROM rel.assembly_totals(options => @options::jsonb) t, LATERAL (
                    SELECT sum(fit) AS fit, sum(quantity) FILTER (WHERE status = 'rated') AS rated,
                        coalesce(sum(quantity) FILTER (WHERE status IN ('no-data', 'out-of-limits')), 0) AS gaps
                    FROM rel.predict(t.assembly, options => @options::jsonb)) l
                WHERE t.assembly <> 'bulk'
                """,
                new { options }
            );

            Assert.Equal(2, totals.Count);
            foreach (var total in totals)
            {
                Near((double)total["fit"], (double?)total["total_fit"]);
                Assert.Equal($"{total["rated"]} {total["gaps"]}", $"{total["rated_parts"]} {total["unrated_parts"]}");
            }
        }
    }

    private async Task Import(params string[] phases) => (await Run("profiles", "import", Write(Csv(phases)))).Expect();
}
