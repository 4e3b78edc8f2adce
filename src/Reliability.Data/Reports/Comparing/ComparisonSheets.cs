using Reliability.Data.Importing;
using Reliability.Data.Prediction;

namespace Reliability.Data.Reports;

/// <summary>A comparison of handbooks as flat tables. A rate that is not known is an empty cell.</summary>
internal static class ComparisonSheets
{
    private const string Handbooks = "Handbooks";
    private const string Families = "Families";
    private const int MostChartedFamilies = 8;

    public static IReadOnlyList<Sheet> Of(HandbookComparison comparison) =>
        [Totals(comparison), FamilyFits(comparison), Unrated(comparison), Basis(comparison)];

    /// <summary>The charts on those sheets. They show only the parts that every handbook rates.</summary>
    public static IReadOnlyList<SheetChart> Charts(HandbookComparison comparison)
    {
        var families = Math.Min(comparison.Totals[0].Families.Count, MostChartedFamilies);
        var handbooks = comparison.Totals.Count;
        return families == 0
            ? []
            :
            [
                new(Totals(comparison), $"FIT of {comparison.CommonName()}", handbooks, Columns: 1),
                new(FamilyFits(comparison), "FIT of the families that differ most", families, Columns: handbooks),
            ];
    }

    private static Sheet Totals(HandbookComparison comparison) =>
        new(
            Handbooks,
            [
                "Handbook",
                "Common parts (FIT)",
                "Ratio to the first",
                "Common parts",
                "Same under all (FIT)",
                "Whole total (FIT)",
                "The whole total is",
                "Rated parts",
                "Unrated parts",
                "Hours",
            ],
            comparison.Totals.Select(total =>
                new object?[]
                {
                    total.Handbook,
                    total.CommonFit,
                    total.CommonRatio,
                    total.CommonParts,
                    total.SharedFit,
                    total.TotalFit,
                    total.Complete ? "complete"
                    : total.TotalFit is null ? "unknown"
                    : "a lower bound: do not compare it",
                    total.RatedParts,
                    total.UnratedParts,
                    total.TimeBasis,
                }
            )
        );

    private static Sheet FamilyFits(HandbookComparison comparison) =>
        new(
            Families,
            ["Family", .. comparison.Totals.Select(total => $"{total.Handbook} (FIT)"), "Common parts"],
            comparison.Families().Select(IReadOnlyList<object?> (row) => [row.Family, .. row.Fits, row.Parts])
        );

    private static Sheet Unrated(HandbookComparison comparison) =>
        new(
            "Unrated",
            ["Handbook", "Parts", "Quantity", "Part number", "Value", "Type", "Status", "Why"],
            comparison.Totals.SelectMany(total =>
                total.Unrated.Select(line =>
                    new object?[]
                    {
                        total.Handbook,
                        ComparisonWords.Label(line),
                        line.Quantity,
                        line.PartNumber,
                        line.Value,
                        line.ComponentType,
                        line.Status,
                        ComparisonWords.Why(line),
                    }
                )
            )
        );

    private static Sheet Basis(HandbookComparison comparison)
    {
        (string Name, object? Value)[] facts =
        [
            ("Subject", comparison.Request.Title),
            ("Caveat", comparison.Caveat()),
            .. comparison.Remarks().Select(remark => ("Remark", (object?)remark)),
            .. comparison.Conditions(),
            .. comparison.Request.Warnings.Select(warning => ("Reading the lines", (object?)warning)),
            .. comparison.Sources().Select(source => ($"Source {source.Source}", (object?)source.Provenance)),
            ("To reproduce", ComparisonReport.Command(comparison, ReportSheets.LinesInWorkbook)),
        ];
        var notes = comparison.Totals.SelectMany(total =>
            total.Notes.Select(noted => new object?[] { $"Under {total.Handbook}", noted.Note, noted.Parts, noted.Fit })
        );
        return new Sheet(
            "Basis of the comparison",
            ["Item", "Text", "Parts", "Their FIT"],
            [.. facts.Where(fact => fact.Value is not null).Select(fact => new[] { fact.Name, fact.Value }), .. notes]
        );
    }
}
