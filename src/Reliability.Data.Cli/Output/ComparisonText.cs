using Reliability.Data.Prediction;
using Reliability.Data.Reports;
using static Reliability.Data.Figures;

namespace Reliability.Data.Cli.Output;

/// <summary>A comparison of handbooks as a page of text: first what can be compared, then what cannot.</summary>
internal sealed class ComparisonText(Printer printer, HandbookComparison comparison)
{
    private const int MostFamilies = 8;
    private const int MostNotes = 5;
    private const int MostGapRows = 40;

    private readonly IReadOnlyList<HandbookTotal> _totals = comparison.Totals;

    public void Write()
    {
        printer.WriteLine(comparison.Request.Name);
        var conditions = comparison.Conditions().Where(fact => fact.Value is not null);
        TextTable.Write(printer.Writer, null, conditions.Select(fact => new[] { fact.Name, fact.Value }), "  ");
        if (_totals[0].CommonParts > 0)
        {
            WriteCommon();
        }

        WriteTotals();
        WriteGaps();
        WriteBasis();
    }

    private void WriteCommon()
    {
        printer.Section(
            $"On {comparison.CommonName()}",
            ["handbook", "FIT", "ratio"],
            _totals.Select(total =>
                new object?[] { total.Handbook, total.CommonFit, new TextTable.Right(ComparisonWords.Ratio(total)) }
            )
        );
        printer.Section(
            "Families that cause the difference, in FIT of those parts",
            ["family", "parts", .. _totals.Select(total => total.Handbook)],
            comparison.Families(MostFamilies).Select(object?[] (row) => [row.Family, row.Parts, .. row.Fits])
        );
    }

    private void WriteTotals()
    {
        printer.Section(
            "The whole assembly",
            ["handbook", "rated parts", "unrated parts", "total FIT"],
            _totals.Select(total =>
                new object?[]
                {
                    total.Handbook,
                    total.RatedParts,
                    total.UnratedParts,
                    new TextTable.Right(PredictionWords.Total(total.TotalFit, total.Complete)),
                }
            )
        );
        if (comparison.Caveat() is { } caveat)
        {
            printer.WriteLine($"  {caveat}");
        }
    }

    private void WriteGaps()
    {
        var gaps = comparison.Gaps().ToList();
        printer.Section(
            "Left unrated",
            ["handbook", "parts", "lines", "why"],
            gaps.Take(MostGapRows)
                .Select(gap => new object?[] { gap.Handbook, gap.Parts, Shorten(gap.Lines, 24), Shorten(gap.Why, 200) })
        );
        if (gaps.Count > MostGapRows)
        {
            printer.WriteLine($"  ... and {Count(gaps.Count - MostGapRows, "more row")}");
        }
    }

    private void WriteBasis()
    {
        printer.WriteLine("\nTo bear in mind");
        foreach (var remark in comparison.Remarks())
        {
            printer.WriteLine($"  {remark}");
        }

        printer.Section(
            "The assumptions on which the most rests",
            ["handbook", "parts", "note"],
            _totals.SelectMany(total =>
                total.Notes.Take(MostNotes).Select(noted => new object?[] { total.Handbook, noted.Parts, noted.Note })
            )
        );
        printer.WriteLine(
            "\n--format json gives all families, gaps and notes; predict --handbook NAME gives the lines."
        );
    }
}
