using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Rates;

public class RateImportTests : DatabaseTest
{
    private const string Good =
        "source_class=user source=lab originator=lab issued_on=2020-01-01 "
        + "part_number=X component_type=other failure_rate=5";

    [Theory]
    [InlineData("12", "FIT", 12)]
    [InlineData("0.5", "per~10^6~h", 500)]
    [InlineData("2e-8", "1/h", 20)]
    [InlineData("0.01", "%/1000~h", 100)]
    [InlineData("0.876", "%/year", 1000)]
    [InlineData("2000000", "MTBF~hours", 500)]
    [InlineData("0.5", "Failures~per~million~hours", 500)]
    public async Task Units(string figure, string unit, double fit)
    {
        await AddRates($"part_number=X component_type=other failure_rate={figure} unit={unit}");

        Near(fit, (await PredictLine("part_number=X")).Fit);
    }

    [Fact]
    public async Task A_unit_in_the_header_counts()
    {
        (
            await Run(
                "rates",
                "import",
                Write(Csv(Good).Replace("failure_rate", "Failure rate (per 10^6 h)")),
                "--approve"
            )
        ).Expect();

        Near(5000, (await PredictLine("part_number=X")).Fit);
    }

    [Fact]
    public async Task A_bound_is_restated_at_50_percent_where_the_failures_are_known()
    {
        await AddRates(
            "part_number=A component_type=other failure_rate=100 confidence_level=0.6 failures=0",
            "part_number=B component_type=other failure_rate=100 confidence_level=60%",
            "part_number=C component_type=other component_hours=1e6 failures=2"
        );

        Near(100 * Math.Log(0.5) / Math.Log(0.4), (await PredictLine("part_number=A")).Fit);
        Assert.Contains("rate used as stated, at 60 % confidence", (await PredictLine("part_number=B")).Notes);

        // The median of chi-square with 6 degrees of freedom is 5.3481.
        Near(5.3481 / 2 * 1000, (await PredictLine("part_number=C")).Fit, 1e-5);
    }

    [Theory]
    [InlineData("failure_rate=-1", "column failure_rate", "above 0")]
    [InlineData("failure_rate=0", "column failure_rate", "above 0")]
    [InlineData("failure_rate=NaN", "column failure_rate", "not a number")]
    [InlineData("failure_rate=", "column failure_rate", "Give a failure_rate")]
    [InlineData("component_type=capacitor.ceramik", "column component_type", "capacitor.ceramic")]
    [InlineData("part_number= component_type=capacitor.ceramik", "column component_type", "capacitor.ceramic")]
    [InlineData("component_type=", "column component_type", "needs a type")]
    [InlineData("unit=furlongs", "column unit", "per 10^6 h")]
    [InlineData("stated_at_c=-274", "column stated_at_c", "absolute zero")]
    [InlineData("environment=E9", "column environment", "E1")]
    [InlineData("source_class=rumour", "column source_class", "manufacturer")]
    [InlineData("confidence_level=60", "column confidence_level", "50 %")]
    [InlineData("issued_on=", "", "Give issued_on")]
    [InlineData("valid_until=2019-01-01", "", "valid_until")]
    [InlineData("part_number= manufacturer=Alpha", "column part_number", "every part of its type")]
    [InlineData("part_number=X component_type=passive.fuse max_temp_c=90", "column max_temp_c", "has max_temp_c 85")]
    public async Task A_bad_row_names_its_place_and_the_fix_and_nothing_is_stored(string bad, string column, string fix)
    {
        var file = Write(Csv($"{Good} max_temp_c=85", $"{Good} part_number=Y {bad}"), "rates.csv");

        (await Run("rates", "import", file, "--approve")).Refused("rates.csv, row 3", column, fix);

        Assert.Equal(
            0,
            await Scalar<int>(
                """
                SELECT (SELECT count(*) FROM data.part)
                     + (SELECT count(*) FROM data.rate WHERE seed_key IS NULL)
                     + (SELECT count(*) FROM data.source WHERE name = 'lab')
                """
            )
        );
    }

    [Fact]
    public async Task Importing_twice_stores_once_and_can_approve_the_drafts()
    {
        var file = Write(Csv(Good));
        var id = (long)(await Run("rates", "import", file, "--format", "json")).Expect().Json["rate_ids"][0];

        var again = (await Run("rates", "import", file, "--approve", "--format", "json")).Expect().Json;

        Assert.Equal((0, id), ((int)again["stored"], (long)again["rate_ids"][0]));
        Assert.Equal(
            "approved",
            (string)
                Assert.Single((await Run("rates", "list", "--part", "x", "--format", "json")).Json.AsArray())["status"]
        );
    }

    [Fact]
    public async Task Every_attribute_of_table_c1_comes_back_as_it_was_given()
    {
        const string Attributes =
            "manufacturer=Alpha part_number=X'); "
            + "in_house_number=7 data_sheet_url=https://example.com/x component_type=ic.processor.cmos "
            + "iec_class=EE:IC:DIG:MUC technology=CMOS transistors=90000 length_mm=7 "
            + "housing=LQFP max_temp_c=125 rth_k_per_w=45 rated_voltage_v=3.6 compliance=RoHS "
            + "manufacturing_notes=burn-in function=control usage_environment=cabinet "
            + "source_class=manufacturer source=report basis=test failure_rate=4.5 stated_at_c=55 "
            + "failure_criterion=function interval_from_hours=3000 includes_attachment=false "
            + "activation_energy_ev=0.7 component_hours=200000000 failures=0 data_until=2019-06-30 "
            + "calculation_reference=R-1 confidence_level=0.6 upper_limit_fit=15 "
            + "interval_level=0.9 originator=Alpha issued_on=2020-01-01 valid_until=2090-01-01";
        var id = (await AddRates(Attributes))[0];

        var shown = (await Run("rates", "show", $"{id}", "--format", "json")).Expect().Json;

        Assert.All(Attributes.Split(' ').Select(pair => pair.Split('=')), pair =>
            Assert.Equal(pair[1], shown[pair[0]].ToString())
        );
        Assert.Equal(("tester", "tester"), ((string)shown["stored_by"], (string)shown["decided_by"]));
    }

    [Theory]
    [InlineData("UPDATE data.rate SET failure_rate = 1 WHERE id = 1", "cannot be overwritten")]
    [InlineData("UPDATE data.rate SET status = 'draft' WHERE id = 1", "cannot become draft")]
    [InlineData("UPDATE data.rate SET status = 'withdrawn' WHERE id = 1", "reason")]
    [InlineData("DELETE FROM data.rate WHERE id = 1", "never deleted")]
    [InlineData("TRUNCATE data.rate CASCADE", "history")]
    [InlineData(
        """
            INSERT INTO data.rate (component_type, source_class, source, basis, failure_rate, originator, issued_on)
            VALUES ('other', 'user', 'textbook', 'test', 'NaN', 'x', '2020-01-01')
            """,
        "failure_rate must be"
    )]
    public async Task The_rules_hold_for_sql_too(string sql, string message) =>
        Assert.Contains(message, (await Assert.ThrowsAnyAsync<RefusedException>(() => Execute(sql))).Message);
}
