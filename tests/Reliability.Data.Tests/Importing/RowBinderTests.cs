using System.ComponentModel.DataAnnotations;
using Reliability.Data.Importing;
using Reliability.Data.Validation;

namespace Reliability.Data.Tests.Importing;

public class RowBinderTests
{
    [Fact]
    public void Columns_are_named_as_in_the_database() =>
        Assert.Equal(
            ["name", "rth_k_per_w", "ea1_ev", "pins", "supply", "tags"],
            RowBinder<Sample>.Columns.Select(column => column.Name)
        );

    [Fact]
    public void What_is_given_is_set_and_the_rest_keeps_its_default()
    {
        var row = Row("Label,rth_k_per_w,supply,tags,id\nA,62 °C/W,DC,x; y|z,7");
        var sample = RowBinder<Sample>.Read(row);

        Assert.Empty(row.Problems);
        Assert.Equal(("A", 62, 2, "dc", 0), (sample.Name, sample.RthKPerW, sample.Pins, sample.Supply, sample.Id));
        Assert.Equal(["x", "y", "z"], sample.Tags);
    }

    [Fact]
    public void Each_broken_rule_is_a_problem_under_its_header()
    {
        var row = Row("Label,rth_k_per_w,pins,supply\n,-1,3000000000,three-phase");
        RowBinder<Sample>.Read(row);

        Assert.Equal(["Label", "rth_k_per_w", "pins", "supply"], row.Problems.Select(problem => problem.Column));
    }

    [Fact]
    public void A_missing_required_column_is_refused() =>
        Assert.Contains("--map name=HEADER", Assert.Throws<RefusedException>(() => Row("pins\n1")).Message);

    [Fact]
    public void Values_from_elsewhere_get_the_same_checks() =>
        Assert.Equal(
            ["name", "ea1_ev", "supply"],
            RowBinder<Sample>
                .Validate(new Sample { Ea1Ev = double.NaN, Supply = "DC" })
                .Select(problem => problem.Column)
        );

    [Fact]
    public void Written_text_is_no_formula_and_numbers_are_invariant()
    {
        var writer = new StringWriter();
        CsvText.Write(
            writer,
            ["a", "b"],
            [
                ["=1+1", -0.1],
                [new[] { "x", "y" }, new DateOnly(2025, 4, 3)],
                [null, "5\""],
            ]
        );

        Assert.Equal("a,b\n'=1+1,-0.1\n\"x; y\",2025-04-03\n,\"5\"\"\"\n", writer.ToString());
    }

    private static TableRow Row(string text) =>
        Table.Open(TableSource.FromText("t.csv", text), RowBinder<Sample>.Columns).Rows.Single();

    private sealed class Sample
    {
        [Required, Aliases("label")]
        public string Name { get; set; }

        [NotNegative, Unit("K/W")]
        public double? RthKPerW { get; set; }

        public double? Ea1Ev { get; set; }

        public int Pins { get; set; } = 2;

        [OneOf("ac", "dc")]
        public string Supply { get; set; }

        public string[] Tags { get; set; } = [];

        [NotImported]
        public long Id { get; set; }
    }
}
