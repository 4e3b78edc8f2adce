using MathNet.Numerics.Distributions;
using Reliability.Data.Statistics;
using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Support.Equations;

namespace Reliability.Data.Tests.Engine;

/// <summary>How sure a total is: its range of assumptions, its questions, its upper bound and its warnings.</summary>
public class SurenessTests(Xunit.Abstractions.ITestOutputHelper output) : DatabaseTest
{
    private const string Fuse = "component_type=passive.fuse";

    [Fact]
    public async Task A_familys_range_runs_over_its_plausible_members_and_its_question_names_the_two_ends()
    {
        await AddRates(
            "component_type=capacitor.ceramic failure_rate=2",
            "component_type=capacitor.film.polyester failure_rate=3",
            "component_type=capacitor.tantalum.solid failure_rate=4",
            "component_type=capacitor.aluminium.non-solid failure_rate=19",
            $"{Fuse} failure_rate=100"
        );
        var bom = Write(Csv("designators=C7 component_type=capacitor self_heating_k=0", $"designators=F1 {Fuse}"));

        var result = await PredictNamed(bom);
        var text = (await Run("predict", bom)).Out;

        Near(102, result.Range.LowFit);
        Near(119, result.Range.HighFit);
        Assert.Equal(("C7", "component_type"), (result.Questions[0].Designators[0], result.Questions[0].Unknown));
        Assert.Matches(@"Parts .*\n\nWorth finding out\n  C7: ceramic or aluminium non-solid\? 2 to 19 FIT\n\n", text);
        Assert.DoesNotContain("confidence", text);
    }

    [Fact]
    public async Task A_capacitor_without_a_clue_is_a_ceramic_whose_range_reaches_the_electrolytic()
    {
        await AddRates(
            "component_type=capacitor.ceramic failure_rate=2",
            "component_type=capacitor.film.polyester failure_rate=3",
            "component_type=capacitor.tantalum.solid failure_rate=4",
            "component_type=capacitor.aluminium.non-solid failure_rate=19"
        );

        var result = await Predict(Csv("designators=C1 part_number=SYN-0001 self_heating_k=0"));

        Assert.Equal("capacitor.ceramic", result.Lines[0].ComponentType);
        Near(2, result.TotalFit);
        Near(19, result.Range.HighFit);
    }

    [Fact]
    public async Task A_very_long_list_says_that_it_has_no_range()
    {
        await AddRates($"{Fuse} failure_rate=1");

        var result = await Predict(
            "quantity,component_type\n" + string.Concat(Enumerable.Repeat("1,passive.fuse\n", 10_001))
        );

        Near(10_001, result.TotalFit);
        Assert.Null(result.Range);
        Assert.Contains(result.Assumptions, words => words.Contains("left out for more than 10,000 lines"));
    }

    [Fact]
    public async Task The_ends_are_data_and_a_range_takes_all_guesses_of_a_line_together()
    {
        await AddRates("component_type=ic.reference failure_rate=1 per=pin");
        await Execute(
            "UPDATE data.component_type SET assumed_pins = 4, justification = 'test' WHERE code = 'ic.reference'"
        );
        var ends = Csv(
            "component_type=ic.reference input=pins low=2 high=10 justification=ours",
            "component_type=ic.reference input=self_heating_k low=1 high=35 justification=ours"
        );
        (await Run("models", "import", "plausible-ranges", Write(ends))).Expect();
        await StoreAssembly("inner", Csv("designators=U1 component_type=ic.reference"));
        await StoreAssembly("outer", "sub_assembly,quantity\ninner,3\n");

        var result = await PredictNamed("outer");
        var inSql = Assert.Single(await Query("SELECT * FROM rel.prediction_range('outer')"));

        Near(3 * 2 * Ic(45, 41), result.Range.LowFit);
        Near(3 * 10 * Ic(45, 75), result.Range.HighFit);
        Assert.Equal(["self_heating_k", "pins"], result.Questions.Select(question => question.Unknown));
        Near(3 * 4 * Ic(45, 75), result.Questions[0].HighFit);
        Near(3 * 10, result.Questions[1].HighFit);
        Near(result.Range.HighFit, (double)inSql["high_fit"]);
    }

    [Fact]
    public async Task A_line_without_guesses_has_no_range()
    {
        var result = await Predict(
            Csv("quantity=2 component_type=ic.processor.cmos transistors=90000 pins=32 package=QFN theta_op_c=70")
        );

        Assert.Equal((result.TotalFit, result.TotalFit), (result.Range.LowFit, result.Range.HighFit));
        Assert.Empty(result.Questions);
    }

    [Theory]
    [InlineData("component_type=connector.rectangular", "pins=96", true)]
    [InlineData("component_type=connector.rectangular", "pins=96", false)]
    [InlineData("component_type=connector.modular", "pins=8", true)]
    [InlineData("component_type=connector.modular", "pins=8", false)]
    [InlineData("component_type=resistor.metal-film power_ratio=1", "max_temp_c=155", true)]
    [InlineData("component_type=resistor.metal-film power_ratio=1", "max_temp_c=155", false)]
    [InlineData("component_type=ic.memory.flash", "memory_bits=8000000000", false)]
    public async Task The_range_of_an_unknown_reaches_a_plausible_answer(string line, string answer, bool byTextbook)
    {
        await (byTextbook ? PreferTextbook() : Task.CompletedTask);
        var column = answer.Split('=')[0];

        var unknown = await Predict(Csv($"designators=X1 {line}"));
        var known = await PredictLine($"{line} {answer}");

        Assert.InRange(known.Fit.Value, unknown.Range.LowFit, unknown.Range.HighFit * (1 + 1e-12));
        Assert.Contains(unknown.Questions, question => question.Unknown == column);
        Assert.Contains(unknown.Lines[0].Notes, note => note.Contains(column));
    }

    [Fact]
    public async Task Under_a_profile_the_range_is_that_of_the_weighted_total()
    {
        var shift = Csv(
            "profile=shift phase=on share=0.25 ambient_c=60",
            "profile=shift phase=off share=0.75 idle=yes"
        );
        (await Run("profiles", "import", Write(shift))).Expect();
        await AddRates("component_type=resistor.metal-film failure_rate=1");

        var result = await Predict(Csv("designators=R1 component_type=resistor.metal-film"), "--profile", "shift");

        Near(0.325 * Resistor(55, 60), result.Range.LowFit);
        Near(0.325 * Resistor(55, 105), result.Range.HighFit);
    }

    [Fact]
    public async Task Routine_notes_fold_away_but_not_that_a_source_is_second_hand()
    {
        var bom = Write(Csv("designators=C1 component_type=capacitor.ceramic"));

        var brief = (await Run("predict", bom)).Out;

        Assert.DoesNotContain("no voltage given", brief);
        Assert.Contains("second-hand", brief);
        Assert.Contains("no voltage given", (await Run("predict", bom, "--lines")).Out);
    }

    [Fact]
    public async Task Lines_that_share_a_rate_move_together_in_the_bound_and_a_handbooks_part_has_no_interval()
    {
        await AddRates(
            $"part_number=A {Fuse} component_hours=1000000000 failures=3",
            $"part_number=B {Fuse} component_hours=1000000000 failures=3",
            $"part_number=C {Fuse} failure_rate=50"
        );
        Task<Prediction.PredictionResult> Bound(params string[] parts) =>
            Predict(Csv([.. parts.Select(part => $"quantity=1 part_number={part}")]), "--bound", "90%");

        var shared = await Bound("A", "A", "C");
        var apart = await Bound("A", "B");

        // Tables of chi-squared give 13.362 for 8 and 23.542 for 16 degrees of freedom at 90 %.
        Near((2 * 13.362 / 2) + 50, shared.UpperFit, 1e-4);
        Near(50, shared.FitWithoutInterval);
        Near(23.542 / 2, apart.UpperFit, 1e-4);
        Assert.Equal(0, apart.FitWithoutInterval);
        Assert.Contains(
            "without an interval",
            (await Run("predict", Write(Csv($"quantity=1 {Fuse}")), "--bound", "0.9")).Out
        );
        (await Run("predict", Write(Csv($"quantity=1 {Fuse}")), "--bound", "100%")).Refused("from 50 %");
    }

    [Theory]
    [InlineData(1, 200)]
    [InlineData(3, 2)]
    [InlineData(3, 200)]
    [InlineData(20, 2)]
    [InlineData(20, 200)]
    public void A_90_percent_bound_covers_the_true_total_at_least_that_often(int rates, double mostExpectedFailures)
    {
        const int Trials = 4000;
        var random = new Random(61709);
        var covered = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var truths = Enumerable
                .Range(0, rates)
                .Select(_ =>
                    (
                        Failures: mostExpectedFailures * (0.05 + random.NextDouble()),
                        Weight: Math.Pow(100, random.NextDouble())
                    )
                )
                .ToList();
            var seen = truths.ConvertAll(truth => new EvidenceTerm(
                Poisson.Sample(random, truth.Failures) + 1,
                truth.Weight
            ));
            covered += SumBound.UpperFit(seen, 0.9) >= truths.Sum(truth => truth.Failures * truth.Weight) ? 1 : 0;
        }

        output.WriteLine($"coverage {rates} {mostExpectedFailures}: {100.0 * covered / Trials} %");
        Assert.InRange((double)covered / Trials, 0.89, mostExpectedFailures > 100 ? 0.96 : 1);
    }

    [Fact]
    public async Task A_mission_beyond_a_rates_interval_or_a_design_life_is_warned_of()
    {
        await AddRates($"{Fuse} failure_rate=10 interval_to_hours=20000");
        var bom = Csv(
            $"designators=F1 {Fuse}",
            "designators=M1 component_type=other.motor mil_inputs=design_life_h=30000"
        );

        var tooLong = await Predict(bom, "--mission-hours", "50000");

        Assert.Empty((await Predict(bom, "--mission-hours", "20000")).Warnings);
        Assert.StartsWith(
            "F1: the mission of 50000 h is longer than the rate's time interval of 20000 h",
            tooLong.Warnings[0]
        );
        Assert.StartsWith(
            "M1: the mission of 50000 h is longer than the model's design life of 30000 h",
            tooLong.Warnings[1]
        );
    }

    [Theory]
    [InlineData("basis=field", "E1", false)]
    [InlineData("basis=field", "GB", false)]
    [InlineData("basis=field", "E3", true)]
    [InlineData("basis=test", "E3", false)]
    [InlineData("basis=field observed_in=E2;E3", "E3", false)]
    [InlineData("basis=field observed_in=E2;E3", "E1", true)]
    public async Task A_field_rate_in_an_environment_where_it_was_not_observed_is_warned_of(
        string rate,
        string environment,
        bool warns
    )
    {
        await AddRates($"{Fuse} failure_rate=10 {rate}");

        var line = await PredictLine(Fuse, "--environment", environment);

        Assert.Equal(warns, line.Warnings.Any(warning => warning.Contains("where it has not been observed")));
    }

    [Fact]
    public async Task A_report_is_titled_by_the_files_name_and_has_the_questions_after_the_total()
    {
        var bom = Write(Csv("designators=Q1 component_type=transistor application=x"), "deep/board.csv");
        var report = Path.Combine(Folder, "report.html");

        (await Run("predict", bom, "--report", report, "--bound", "90%")).Expect();

        var html = await File.ReadAllTextAsync(report);
        Assert.Contains("<h1>board.csv</h1>", html);
        Assert.DoesNotContain(Folder, html);
        Assert.Matches("(?s)Range of assumptions.*Upper bound.*Worth finding out.*Gaps.*Stated, but not used", html);
    }
}
