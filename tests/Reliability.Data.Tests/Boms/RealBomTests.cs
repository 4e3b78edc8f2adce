using Reliability.Data.Boms;
using Reliability.Data.Importing;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Boms;

/// <summary>Other people's exports against their model-labelled counts, both read in place.</summary>
public class RealBomTests
{
    private static readonly string[] WithoutShippedRate =
    [
        "other",
        "microwave",
        "passive.piezo",
        "passive.surge-arrester",
        "switch.foil",
        "opto.display.lcd",
        "opto.laser",
    ];

    public static TheoryData<int> Files => [.. Enumerable.Range(0, 22)];

    [SkippableTheory]
    [MemberData(nameof(Files))]
    public void The_counts_equal_the_facts(int index)
    {
        var facts = Facts()[index];
        var lines = Read(facts);

        Assert.Equal(
            (
                facts.Text("file"),
                facts.Integer("listed_total"),
                facts.Integer("dnp"),
                facts.Integer("placed_electrical")
            ),
            (
                facts.Text("file"),
                lines.Sum(line => line.Quantity),
                lines.Where(line => !line.Fitted).Sum(line => line.Quantity),
                lines.Where(IsPlaced).Sum(line => line.Quantity)
            )
        );
    }

    [SkippableTheory]
    [MemberData(nameof(Files))]
    public void The_lines_are_valid_and_survive_writing(int index)
    {
        var lines = Read(Facts()[index]);
        var review = TableSource.FromBytes("review", Importing.Synthetic.Xlsx(BomReview.Build(lines)));

        Assert.Empty(lines.SelectMany(RowBinder<BomLine>.Validate));
        SyntheticBom.AssertSameLines(lines, SyntheticBom.Read(SyntheticBom.Written(lines)).Lines);
        SyntheticBom.AssertSameLines(lines, BomReader.Read(review).Lines);
    }

    [SkippableFact]
    public void At_least_97_percent_of_the_placed_parts_get_a_type_that_has_a_rate()
    {
        var placed = Facts().SelectMany(Read).Where(IsPlaced).ToList();
        var rated = placed.Where(line =>
            line.GuessedType is { } type
            && !WithoutShippedRate.Any(family => type.StartsWith(family, StringComparison.Ordinal))
        );

        Assert.InRange((double)rated.Sum(line => line.Quantity) / placed.Sum(line => line.Quantity), 0.97, 1);
    }

    private static bool IsPlaced(BomLine line) => line.Fitted && line.GuessedType != BomLine.NonElectrical;

    private static List<TableRow> Facts() =>
        [
            .. Table
                .Open(
                    TableSource.FromPath(Repository.RealFile("bom-facts.csv")),
                    [new("file"), new("listed_total"), new("dnp"), new("placed_electrical")]
                )
                .Rows,
        ];

    private static IReadOnlyList<BomLine> Read(TableRow facts) =>
        BomReader.Read(TableSource.FromPath(Repository.RealFile($"boms/{facts.Text("file")}"))).Lines;
}
