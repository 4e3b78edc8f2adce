using Reliability.Data.Derating;

namespace Reliability.Data.Cli.Output;

/// <summary>A derating report as text: the verdicts, what is over its limit, and what to change.</summary>
internal sealed class DeratingText(Printer printer, DeratingReport report)
{
    private const int MostImprovements = 15;

    public void Write()
    {
        WriteVerdicts();
        if (CountOf("exceeded") > 0)
        {
            WriteExceeded();
        }

        WriteImprovements();
        printer.WriteLine(
            "\n--format json gives every check and change. The limits: reldb models list derating-limits"
        );
    }

    private void WriteVerdicts() =>
        printer.WriteLine(
            $"{Figures.Count(report.Checks.Count, "check")}: {CountOf("exceeded")} exceeded, {CountOf("ok")} ok, "
                + $"{CountOf("assumed-ok")} ok at an assumed self-heating, "
                + $"{CountOf("unknown")} unknown because the line states no such stress. "
                + $"{Figures.Count(report.UncheckedLines, "line")} without a limit."
        );

    private void WriteExceeded()
    {
        var rows = report
            .Checks.Where(check => check.Verdict == "exceeded")
            .Select(check =>
                new object?[]
                {
                    Label(check.Location, check.Designators, check.PartNumber),
                    check.ComponentType,
                    check.Stress,
                    check.Actual,
                    check.Detail is null ? check.Highest : null,
                    check.Detail,
                }
            );
        printer.WriteLine("\nOver the limit");
        TextTable.Write(printer.Writer, ["parts", "type", "stress", "actual", "limit", ""], rows, "  ");
    }

    private void WriteImprovements()
    {
        var rows = report
            .Improvements.Take(MostImprovements)
            .Select(change =>
                new object?[]
                {
                    Label(change.Location, change.Designators, change.PartNumber),
                    change.ComponentType,
                    change.Change,
                    change.FitNow ?? (object)new TextTable.Right("out of limits"),
                    change.FitAfter,
                    change.FitSaved,
                }
            );
        printer.WriteLine("\nChanges, by the FIT that they save");
        TextTable.Write(printer.Writer, ["parts", "type", "change", "FIT now", "FIT after", "saves"], rows, "  ");
    }

    private int CountOf(string verdict) => report.Checks.Count(check => check.Verdict == verdict);

    private static string Label(string? location, IReadOnlyList<string> designators, string? partNumber)
    {
        var name = designators.Count > 0 ? string.Join(' ', designators) : partNumber;
        return Figures.Shorten((location is null ? "" : location + ": ") + name, 24);
    }
}
