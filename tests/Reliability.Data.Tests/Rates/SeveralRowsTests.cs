namespace Reliability.Data.Tests.Rates;

public class SeveralRowsTests : PublishedTableTest
{
    // The median of chi-square with 8 degrees of freedom is 7.34412.
    private const double MedianOfThree = 7.34412 / 2 * 1e9;

    [Theory]
    [InlineData("Part,stated_at_c,component_hours,failures,note / X1,125,77000,3,lot A / X1,125,770000,0,lot B")]
    [InlineData("Part,Test temp,Hours,Sample size,Fails / X1,125,1000,385,0 / x1,125,1000,385,0 / X1,125,1000,77,3")]
    [InlineData("Part,Lot,Tj,Device hours,Fails / X1,A,125,77000,3 / X1,B,125,770000,0 / X1,A,125,77000,3")]
    [InlineData("Part,Tj,Device hours,Fails,FIT / X1,125,77000,3,38961 / X1,125,770000,0,1190")]
    [InlineData("Part,Tj,Device hours,Fails,Failure mode / X1,125,847000,2,open / X1,125,847000,1,short")]
    [InlineData("Part,Tj,Hours,Fails,Failure mode / X1,125,77000,1,open / X1,125,77000,1,open / X1,125,693000,1,")]
    public async Task Lots_are_pooled(string table)
    {
        Assert.Contains("3 failures in 847,000 h at 125 °C", (await Import(table)).Expect().Error);
        (await Import(table)).Expect();

        Near(MedianOfThree / 847_000, await FitAt(125), 1e-5);
        Assert.Contains("t.csv, rows 2, 3", (string)(await OnlyRate())["imported_from"]);
    }

    [Theory]
    [InlineData]
    [InlineData("--set", "stated_at_c=55")]
    public async Task Lots_count_at_their_temperatures(params string[] options)
    {
        const string Table = "Part,Test temp,Hours,SS,Fails,Ea / X1,150,500,77,2,0.7 / X1,125,1000,231,1,0.7";

        (await Import(Table, options)).Expect();

        var hoursAt55 = (38_500 * Arrhenius(0.7, 55, 150)) + (231_000 * Arrhenius(0.7, 55, 125));
        Near(MedianOfThree / hoursAt55, await FitAt(55), 1e-5);
    }

    [Theory]
    [InlineData("Part,Tj,Failure mode,FIT / X1,55,open,7 / X1,55,Short,2.5 / X1,55,drift,0.5")]
    [InlineData("Part,Tj,Failure mode,FIT / X1,55,open,7 / X1,55,short,2.5 / X1,55,drift,0.5 / X1,55,Total,10")]
    [InlineData("Part,Tj,Failure mode,FIT,Share / X1,55,open,10,70% / X1,55,short,10,25% / X1,55,drift,10,5%")]
    [InlineData("Part,Tj,Failure mode,MTBF / X1,55,open,142857142.857 / X1,55,short,4e8 / X1,55,drift,2e9")]
    [InlineData("Part,Tj,FIT,mode_shares / X1,55,10,Open = 70 %; short=0.25; drift=5%")]
    public async Task Modes_are_summed_and_become_shares(string table)
    {
        (await Import(table)).Expect();
        await StoreAssembly("board", "designators,part_number,theta_op_c\nU1,X1,55\n");

        Near(10, await FitAt(55));
        Assert.Equal("open 7.00, short 2.50, drift 0.50", await Modes());
    }

    [Fact]
    public async Task Shares_hold_exactly_while_their_rate_is_chosen()
    {
        (await Import("Part,Tj,Failure mode,FIT / X1,55,open,7 / X1,55,short,3")).Expect();
        (await Run("parts", "modes", Write("part_number,mode,share,justification\nX1,stuck,1,our FMEA\n"))).Expect();
        await StoreAssembly("board", "designators,part_number,theta_op_c\nU1,X1,55\n");
        Assert.Equal("open 7.00, short 3.00", await Modes());

        var own = (await AddRates("part_number=X1 failure_rate=20 stated_at_c=55"))[0];
        Assert.Equal("stuck 20.00", await Modes());

        (await Run("rates", "withdraw", $"{own}", "--reason", "wrong lot")).Expect();
        Assert.Equal("open 7.00, short 3.00", await Modes());
    }

    [Theory]
    [InlineData("Part,FIT / X1,2 / X1,3", "neither test lots nor failure modes")]
    [InlineData("Part,FIT,Tj / X1,2,55 / X1,9,85", "neither test lots nor failure modes")]
    [InlineData("Part,FIT,Device hours,Fails / X1,2,, / X1,,77000,0", "either the figure or the lots")]
    [InlineData("Part,FIT,Device hours,Fails / X1,2,77000,0 / X1,3,50000,0", "do not follow from their hours")]
    [InlineData("Part,Lot,Hours,SS,Fails / X1,A,500,77,0 / X1,A,1000,77,1", "lot A more than once")]
    [InlineData("Part,Device hours,Fails,Tj / X1,500,0,125 / X1,900,1,", "temperature")]
    [InlineData("Part,Device hours,Fails,environment / X1,500,0,E1 / X1,900,1,E2", "differ in environment")]
    [InlineData("Part,Device hours,Fails,issued_on / X1,500,0, / X1,900,1,2026-02-01", "different days")]
    [InlineData("Part,component_type,Device hours,Fails,Tj / X1,other,5,0,85 / X1,other,9,1,125", "activation_energy")]
    [InlineData("Part,Failure mode,FIT / X1,open,2 / X1,open,3", "mode open more than once")]
    [InlineData("Part,Failure mode,FIT / X1,open,2 / X1,short,3 / X1,,9", "do not add up")]
    [InlineData("Part,Failure mode,FIT,Tj / X1,open,2,55 / X1,short,3,85", "differ in stated_at_c")]
    [InlineData("Part,Failure mode,FIT,Share / X1,open,5,50% / X1,short,5,50%", "each mode's or the whole part's")]
    public async Task Anything_else_is_refused(string table, string words)
    {
        (await Import(table)).Refused(words);

        Assert.Equal(0, await Scalar<int>("SELECT count(*) FROM data.part"));
    }

    [Fact]
    public async Task A_lot_in_a_later_file_is_said_to_displace_the_earlier_one()
    {
        (await Import("Part,Tj,Device hours,Fails / X1,125,77000,3")).Expect();

        var later = (await Import("Part,Tj,Device hours,Fails / X1,125,770000,0")).Expect();

        Assert.Contains("only for being stored later", later.Error);
    }

    [Theory]
    [InlineData("open=0.7; short=0.2")]
    [InlineData("open=0.5; Open=0.5")]
    [InlineData("open=1; short")]
    public async Task Shares_must_add_up_in_sql_too(string shares)
    {
        const string Insert = """
            INSERT INTO data.rate
                (component_type, source_class, source, basis, failure_rate, originator, issued_on, mode_shares)
            VALUES ('other', 'user', 'textbook', 'test', 1, 'x', '2020-01-01', @shares)
            """;

        var refusal = await Assert.ThrowsAnyAsync<RefusedException>(() => Execute(Insert, new { shares }));

        Assert.Contains("add up to 1", refusal.Message);
    }

    private Task<string> Modes() =>
        Scalar<string>(
            """
            SELECT string_agg(mode || ' ' || round(fit::numeric, 2), ', ' ORDER BY share DESC)
            FROM rel.failure_modes('board')
            """
        );
}
