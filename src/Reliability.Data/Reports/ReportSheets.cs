using Reliability.Data.Boms;
using Reliability.Data.Importing;
using Reliability.Data.Prediction;

namespace Reliability.Data.Reports;

/// <summary>
/// A report as the sheets of a workbook. A rate that is not known is an empty cell, beside a status that says why.
/// </summary>
internal static class ReportSheets
{
    public const string LinesInWorkbook = "THIS.xlsx --sheet BOM";

    public static IReadOnlyList<Sheet> Of(Report report) =>
        [
            Summary(report),
            Lines(report.Result),
            Modes(report),
            Sources(report.Result),
            Rates(report),
            Assumptions(report),
            .. report.Comparison is { } comparison ? ComparisonSheets.Of(comparison) : [],
            .. report.Request.Lines is { } lines ? [BomWriter.ToSheet(lines)] : (Sheet[])[],
        ];

    private static (string AtLeast, string AtMost) Bounds(PredictionResult result) =>
        result.Complete ? ("", "") : (", at least", ", at most");

    /// <summary>The summary's rows below the total and the MTBF. A figure that does not apply is null.</summary>
    private static object?[][] FurtherFigures(PredictionResult result)
    {
        var system = result.System;
        var (atLeast, atMost) = Bounds(result);
        return
        [
            ["Range of assumptions, low end", result.Range?.LowFit, "FIT", result.RangeInWords()],
            ["Range of assumptions, high end", result.Range?.HighFit, "FIT"],
            .. result
                .QuestionsOfLines()
                .Select(asked =>
                    new object?[]
                    {
                        SurenessWords.QuestionsTitle,
                        asked.Question.HighFit - asked.Question.LowFit,
                        "FIT",
                        asked.InWords,
                    }
                ),
            ["Upper bound", result.UpperFit, "FIT", result.BoundInWords()],
            ["Of the total, without an interval", result.FitWithoutInterval, "FIT"],
            ["Ambient temperature given to the lines", result.Settings.AmbientC, "°C"],
            [
                "System MTTF" + atMost,
                system is { ConstantRate: false } ? system.MttfHours : null,
                "h",
                "without repair; the system's failure rate is not constant",
            ],
            ["Reliability" + atMost, system?.Reliability],
            ["Unreliability" + atLeast, system?.Unreliability],
            ["Availability" + atMost, system?.Availability],
            ["Spares" + atLeast, system?.Spares],
            ["Soft errors, at most", result.SoftErrorFit, "FIT", "not in the total"],
            .. result.Parts.Select(part =>
                new object?[] { $"Parts, {PredictionWords.StatusInWords(part.Key)}", part.Value }
            ),
            .. result.Phases.Select(phase =>
                new object?[]
                {
                    $"In phase {phase.Phase}{atLeast}",
                    phase.FitInPhase,
                    "FIT",
                    $"{Figures.Percent(phase.TimeShare)} of the time",
                }
            ),
        ];
    }

    private static Sheet Summary(Report report)
    {
        var (result, system) = (report.Result, report.Result.System);
        var (atLeast, atMost) = Bounds(result);
        (string Name, object? Value)[] words =
        [
            .. system?.Describe().Select(figure => (figure.Name, (object?)figure.Text)) ?? [],
            .. result.Warnings.Select(warning => ("Warning", (object?)warning)),
            .. report.Scope(),
            .. report.Conditions(),
            ("Justification", report.JustificationInWords),
            ("Justification of the policy", result.PolicyJustification),
            ("To reproduce", report.Command(LinesInWorkbook)),
        ];
        return new Sheet(
            "Summary",
            ["Item", "Value", "Unit", "In words"],
            [
                [
                    result.TotalName() + atLeast,
                    result.MtbfHours is null ? "unknown" : result.TotalFit,
                    "FIT",
                    result.Incompleteness(),
                ],
                [result.MtbfName() + atMost, result.MtbfHours ?? (object)"unknown", "h"],
                .. FurtherFigures(result).Where(row => row[1] is not null),
                .. words
                    .Where(fact => fact.Value is not (null or ""))
                    .Select(fact => new[] { fact.Name, null, null, fact.Value }),
            ]
        );
    }

    private static Sheet Lines(PredictionResult result) =>
        SheetOf(
            "Lines",
            result.Lines,
            [
                ("Location", line => line.Location),
                ("Designators", line => string.Join(' ', line.Designators)),
                ("Quantity", line => line.Quantity),
                ("Part number", line => line.PartNumber),
                ("Value", line => line.Value),
                ("Type", line => line.ComponentType),
                ("Status", line => line.Status),
                ("Failure rate (FIT)", line => line.Fit),
                ("Each (FIT)", line => line.FitEach),
                ("As stated (FIT)", line => line.BaseFit),
                .. result
                    .Lines.SelectMany(line => line.Factors.Keys)
                    .Distinct()
                    .Order(StringComparer.Ordinal)
                    .Select(factor =>
                        (
                            factor,
                            (Func<PredictionLine, object?>)(
                                line => line.Factors.TryGetValue(factor, out var value) ? value : null
                            )
                        )
                    ),
                ("Added (FIT)", line => line.AddedFit),
                .. PredictionLine
                    .Causes(result.Lines)
                    .Select(cause =>
                        ($"Share of {cause}", (Func<PredictionLine, object?>)(line => line.ShareOf(cause)))
                    ),
                ("Source", line => line.Source),
                ("Source class", line => line.SourceClass),
                ("Rate", line => line.RateId),
                ("Ambient (°C)", line => line.AmbientC),
                ("Component (°C)", line => line.ThetaOpC),
                ("Environment", line => line.Environment),
                ("Voltage ratio", line => line.VoltageRatio),
                ("Current ratio", line => line.CurrentRatio),
                ("Power ratio", line => line.PowerRatio),
                ("Type basis", line => line.TypeBasis),
                ("Manufacturer", line => line.Manufacturer),
                ("Description", line => line.Description),
                ("Redundancy", line => line.Redundancy?.Select(group => group.InWords())),
                ("Notes", line => line.Notes),
                ("Low end (FIT)", line => line.LowFit),
                ("High end (FIT)", line => line.HighFit),
                ("Clauses", line => line.Steps?.Select(step => $"{step.Factor}: {step.Conditions} ({step.Clause})")),
            ]
        );

    private static Sheet Modes(Report report) =>
        report.Modes is null
            ? new Sheet(
                "Failure modes",
                ["Note"],
                [
                    [
                        "The failure modes that this version works out do not add up to the saved total, "
                            + "and are left out. Predict again for them.",
                    ],
                ]
            )
            : SheetOf(
                "Failure modes",
                report.Modes,
                [
                    ("Location", mode => mode.Location),
                    ("Designator", mode => mode.Designator),
                    ("Quantity", mode => mode.Quantity),
                    ("Part number", mode => mode.PartNumber),
                    ("Value", mode => mode.Value),
                    ("Type", mode => mode.ComponentType),
                    ("Status", mode => mode.Status),
                    ("Mode", mode => mode.Mode),
                    ("Share (0 to 1)", mode => mode.Share),
                    ("Failure rate (FIT)", mode => mode.Fit),
                    ("Basis", mode => mode.Basis),
                ]
            );

    private static Sheet Sources(PredictionResult result) =>
        SheetOf(
            "Sources",
            result.Sources,
            [
                ("Source", source => source.Source),
                ("Class", source => source.SourceClass),
                ("Parts", source => source.Parts),
                ("Failure rate (FIT)", source => source.Fit),
                ("Share of the rated (0 to 1)", source => source.Share),
                ("Provenance", source => source.Provenance ?? "not recorded"),
            ]
        );

    private static Sheet Rates(Report report) =>
        SheetOf(
            "Rates",
            report.Rates,
            [
                ("Rate", rate => rate.RateId),
                ("For", rate => rate.AppliesTo),
                ("As stated", rate => rate.FailureRate),
                ("Unit", rate => rate.Unit),
                ("Source", rate => rate.Source),
                ("Basis", rate => rate.Basis),
                ("Component hours (h)", rate => rate.ComponentHours),
                ("Failures", rate => rate.Failures),
                ("Originator", rate => rate.Originator),
                ("Issued", rate => rate.IssuedOn),
                ("Reference", rate => rate.Reference),
            ]
        );

    private static Sheet Assumptions(Report report)
    {
        static object?[] Row(string kind, string text, IReadOnlyList<PredictionLine> lines) =>
            [kind, text, lines.Sum(line => line.Quantity), string.Join(", ", lines.Select(line => line.Label))];

        var result = report.Result;
        return new Sheet(
            "Assumptions",
            ["Kind", "Text", "Parts", "Lines"],
            [
                .. result.Lines.Where(line => line.IsGap).Select(line => Row("Gap", line.Notes[0], [line])),
                .. result.Remarks().Select(remark => Row(remark.Kind, remark.Text, remark.Lines)),
                .. result.UnusedGroups().Select(group => Row("Not used", $"{group.Input}: {group.Why}", group.Lines)),
                .. result.Assumptions.Select(text => new object?[] { "Whole prediction", text }),
                .. report.Request.Warnings.Select(text => new object?[] { "Reading the lines", text }),
                .. result.GroupNotes().Select(group => Row("Lines", group.Note, group.Lines)),
            ]
        );
    }

    private static Sheet SheetOf<T>(
        string name,
        IEnumerable<T> rows,
        (string Header, Func<T, object?> Cell)[] columns
    ) =>
        new(
            name,
            Array.ConvertAll(columns, column => column.Header),
            rows.Select(row => Array.ConvertAll(columns, column => column.Cell(row)))
        );
}
