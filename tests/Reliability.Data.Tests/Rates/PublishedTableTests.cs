namespace Reliability.Data.Tests.Rates;

public class PublishedTableTests : PublishedTableTest
{
    [Fact]
    public async Task One_refusal_names_all_that_is_missing_and_set_gives_it()
    {
        const string Table = "Part Number,Failure Rate\nX1,2.0\nX2,3.1";
        string[] columns = ["source_class", "source", "originator", "issued_on", "component_type", "stated_at_c"];

        (await Run("rates", "import", Write(Table))).Refused([.. columns.Select(column => $"--set {column}=")]);
        (await Import(Table, "--set", "stated_at_c=131 °F")).Expect();

        Near(2.0, await FitAt(55));
    }

    [Theory]
    [InlineData("Part,FIT,Tj / X1,2.0,55")]
    [InlineData("Part,FIT (55°C) / X1,2.0")]
    [InlineData("Part,FIT (55°C) / X1,2.0", "--map", "failure_rate=FIT (55°C)")]
    [InlineData("Device¹,FIT rate @ 55C* / X1,2.0")]
    [InlineData("Part,Failure rate (%/1000 h) at 55 °C / X1,0.0002")]
    [InlineData("Part,FPMH (1),Usage temp / X1,0.002,55")]
    [InlineData("Part,Failures per million hours,Tj / X1,0.002,55", "--map", "failure_rate=Failures per million hours")]
    [InlineData("Part,Failure rate in FIT,Tj / X1,2,55 / X1,2,55")]
    [InlineData("Part,MTBF,Tj / X1,5e8,55")]
    [InlineData("Part,MTBF (10^6 h) @ 55°C / X1,500")]
    [InlineData("Part,Calc. MTTF (K hrs),Tj / X1,500000,55", "--map", "failure_rate=Calc. MTTF (K hrs)")]
    [InlineData("Part,MTBF,FIT,Tj / X1,4.9e8,2.0,55")]
    [InlineData("Part,FIT,FIT,Tj / X1,7,2,55", "--map", "failure_rate=#3")]
    public async Task A_header_gives_the_figure_with_its_unit_and_temperature(string table, params string[] options)
    {
        var result = (await Import(table, options)).Expect();

        Near(2.0, await FitAt(55));
        Assert.DoesNotContain("no temperature", result.Error);
    }

    [Theory]
    [InlineData("Part,FIT,Usage temp (°C),Conf level (%),Activation energy (eV),Fails / X1,2.0,55,60,0.7,0")]
    [InlineData("Part,FIT,Usage temp,Conf level,Ea,Fails / X1,2.0,55,60,0.7,0")]
    [InlineData("Part,\"FIT (55°C, 60% UCL, 0.7 eV)\",Fails / X1,2.0,0")]
    public async Task The_conditions_of_a_figure_are_applied(string table)
    {
        (await Import(table)).Expect();

        // Without failures, the bounds at 50 % and 60 % are as ln 0.5 to ln 0.4.
        Near(2.0 * Math.Log(0.5) / Math.Log(0.4) * Arrhenius(0.7, 55, 85), await FitAt(85));
    }

    [Theory]
    [InlineData("Part,TESTED HRS (K) @ 125C,Fails / X1,19457,1", 19_457_000)]
    [InlineData("Part,Sample size,HRS (K) @ 125C,Fails / X1,231,231,1", 231_000)]
    [InlineData("Part,Sample size,Hours,Test temp,Fails / X1,77,1000,125,1", 77_000)]
    [InlineData("Part,SS,Duration,Device hours @ 125°C,Rejects / X1,77,1000,77000,1", 77_000)]
    public async Task Hours_are_those_of_all_devices_at_the_temperature_of_the_test(string table, double hours)
    {
        (await Import(table)).Expect();

        // The median of chi-square with 4 degrees of freedom is 3.35669.
        Near(3.35669 / 2 / hours * 1e9, await FitAt(125), 1e-5);
    }

    [Fact]
    public async Task The_hours_behind_a_figure_are_kept_at_its_temperature()
    {
        const string Headers = "Part,FIT,Usage temp,Conf level,Ea,Test temp,Test duration (hours),Sample size,Fails";

        (await Import($"{Headers} / X1,1.2,55,60,0.7,125,1000,9750,0")).Expect();

        var rate = await OnlyRate();
        Assert.Equal((1.2, 55), ((double)rate["failure_rate"], (double)rate["stated_at_c"]));
        Near(9_750_000 * Arrhenius(0.7, 55, 125), (double)rate["component_hours"]);
    }

    [Fact]
    public async Task A_tests_temperature_is_not_taken_for_the_figures()
    {
        var result = (await Import("Part,FIT,HRS (K) @ 125C,Fails / X1,1.2,9750,0")).Expect();

        var rate = await OnlyRate();
        Assert.Null(rate["stated_at_c"] ?? rate["component_hours"]);
        Assert.Contains("assumed to hold at the type's reference junction temperature, 90 °C", result.Error);
    }

    [Fact]
    public async Task A_condition_for_which_the_type_has_no_model_is_refused() =>
        (await Import("Part,FIT,load / X1,2,inductive")).Refused("row 2, column load", "no model for load");

    [Fact]
    public async Task Set_fills_only_what_is_empty()
    {
        var result = (await Import("Part,FIT,Tj / X1,2,125 / X2,3,", "--set", "stated_at_c=55")).Expect();

        Near(2, await FitAt(125));
        Near(3, (await PredictLine("part_number=X2 theta_op_c=55")).Fit);
        Assert.Contains("fills only the empty cells", result.Error);
    }

    [Theory]
    [InlineData("Part,FIT,Tj / X1,2,125", "--map stated_at_c=", "--set", "stated_at_c=55")]
    [InlineData("Part,FIT (55°C) / X1,2", "different conditions", "--set", "stated_at_c=85")]
    [InlineData("Part,FIT / X1,2", "stated_at_c", "--set", "stated_at=hot")]
    [InlineData("Part,FIT / X1,2", "--set, column stated_at_c", "--set", "stated_at_c=hot")]
    [InlineData("Part,FIT (55°C),FIT (85°C) / X1,2,9", "--map failure_rate=HEADER")]
    [InlineData("Part,FIT (x1000) / X1,2", "Unknown unit")]
    [InlineData("Part,Thousand FIT / X1,2", "Unknown unit", "--map", "failure_rate=Thousand FIT")]
    [InlineData("Part,ELFR DPPM / X1,2", "Unknown unit", "--map", "failure_rate=ELFR DPPM")]
    [InlineData("Part,FIT,MTBF / X1,2.0,5e6", "this is 200 FIT")]
    [InlineData("Part,FIT,Conf level (%) / X1,2,0.6", "such as 60 %")]
    [InlineData("Part,Lambda max / X1,2", "--map failure_rate=HEADER")]
    [InlineData("Article,FIT / X1,2", "--map part_number=HEADER")]
    [InlineData("Part,Duration,Fails / X1,1000,0", "sample_size")]
    [InlineData("Part,SS,Duration,Device hours,Fails / X1,77,1000,6e6,0", "equivalent_hours")]
    [InlineData("Part,FIT,duty / X1,2,0.1", "a rate cannot hold duty")]
    [InlineData("Part,FIT,power_w / X1,2,low", "not a number")]
    [InlineData("Part,FIT,mode_shares / X1,2,open=70 %; short=10 %", "add up to 100 %")]
    public async Task What_cannot_be_used_is_refused(string table, string words, params string[] options)
    {
        (await Import(table, options)).Refused(words);

        Assert.Equal(0, await Scalar<int>("SELECT count(*) FROM data.part"));
    }
}
