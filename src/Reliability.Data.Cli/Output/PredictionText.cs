using Reliability.Data.Prediction;
using Reliability.Data.Reports;
using static Reliability.Data.Figures;

namespace Reliability.Data.Cli.Output;

/// <summary>
/// A prediction as a page of text: the total, how sure it is, the gaps, the largest lines, and what was assumed.
/// </summary>
internal sealed class PredictionText(Printer printer, PredictionResult result)
{
    private const int MostContributors = 10;
    private const int MostGaps = 40;
    private const int MostNames = 4;

    public void Write(bool everyLine)
    {
        WriteConditions();
        WriteTotal();
        WriteQuestions();
        WriteGaps(everyLine);
        WriteRemarks(everyLine);
        WriteUnused(everyLine);
        WriteLines(everyLine);
        WriteSources();
        WritePhases();
        WriteAssumptions(everyLine);
    }

    private void WriteQuestions() =>
        WriteList(SurenessWords.QuestionsTitle, result.QuestionsOfLines().ConvertAll(asked => asked.InWords), true);

    private void WriteRemarks(bool everyLine) =>
        WriteList(
            "Warnings",
            [
                .. result.System?.Warnings ?? [],
                .. result
                    .Remarks()
                    .Where(remark => remark.Kind != "Risk accepted")
                    .Select(remark => $"{PredictionWords.Names(remark.Lines, MostNames)}: {InWords(remark)}"),
            ],
            everyLine
        );

    private static string InWords(Remark remark) =>
        remark.Kind switch
        {
            "Pinned" => $"rate pinned: {remark.Lines[0].PinnedBecause}",
            "In doubt" => $"rate in doubt. {remark.Text}",
            _ => remark.Text,
        };

    private void WriteUnused(bool everyLine) =>
        WriteList(
            SurenessWords.UnusedTitle,
            result
                .UnusedGroups()
                .ConvertAll(group => $"{PredictionWords.Names(group.Lines, MostNames)}: {group.Input}; {group.Why}"),
            everyLine
        );

    private void WriteList(string title, List<string> entries, bool whole)
    {
        if (entries.Count == 0)
        {
            return;
        }

        printer.WriteLine($"\n{title}");
        foreach (var entry in whole ? entries : entries.Take(MostGaps))
        {
            printer.WriteLine($"  {entry}");
        }

        if (!whole && entries.Count > MostGaps)
        {
            printer.WriteLine($"  ... and {entries.Count - MostGaps} more; --lines shows all");
        }
    }

    private void WriteLines(bool everyLine)
    {
        var rated = result.Lines.Where(line => line.Fit is not null).OrderDescending(PredictionLine.ByFit);
        var shown = everyLine
            ? rated.Concat(result.Lines.Where(line => line.Fit is null && !line.IsGap))
            : rated.Take(MostContributors);
        printer.Section(
            everyLine ? "Lines" : "Largest contributors",
            ["parts", "qty", "value", "type", "source", "FIT each", "FIT", "share"],
            shown.Select(line =>
                new object?[]
                {
                    Shorten(line.Label, 24),
                    line.Quantity,
                    Shorten(line.Value ?? line.PartNumber ?? "", 18),
                    line.ComponentType,
                    line.Source ?? line.Status,
                    line.FitEach,
                    line.Fit,
                    line.Fit is { } fit && result.TotalFit > 0
                        ? new TextTable.Right(Percent(fit / result.TotalFit))
                        : null,
                }
            )
        );
    }

    private void WriteSources() =>
        printer.Section(
            "Sources",
            ["source", "class", "parts", "FIT", "share"],
            result.Sources.Select(source =>
                new object?[]
                {
                    source.Source,
                    source.SourceClass,
                    source.Parts,
                    source.Fit,
                    new TextTable.Right(Percent(source.Share)),
                }
            )
        );

    private void WritePhases() =>
        printer.Section(
            "Phases",
            ["phase", "time", "FIT in phase", "adds FIT"],
            result.Phases.Select(phase =>
                new object?[]
                {
                    phase.Phase,
                    new TextTable.Right(Percent(phase.TimeShare)),
                    phase.FitInPhase,
                    phase.Fit,
                }
            )
        );

    private void WriteConditions()
    {
        var settings = result.Settings;
        string?[] conditions =
        [
            settings.Method == "count" ? "parts count" : "parts stress",
            PartsCount.IsByAppendixA(settings) ? $"Appendix A in {settings.Environment}"
            : settings.Profile is null ? $"ambient {Number(settings.AmbientC!.Value)} °C, {settings.Environment}"
            : $"mission profile {settings.Profile}",
            settings.Load is { } load ? $"load {Number(load)}" : null,
            settings.Source is null ? null : $"source {settings.Source} only",
            settings.Handbook is null ? null : $"handbook {settings.Handbook}",
            settings.Policy == "default" ? null : $"policy {settings.Policy}",
            settings.Purpose == "design" ? null : "for logistics",
            $"data as of {Moment(settings.AsOf!.Value)}",
        ];
        printer.WriteLine($"{result.Name}\n{string.Join(", ", conditions.OfType<string>())}\n");
    }

    private void WriteTotal()
    {
        var (atLeast, atMost) = result.Complete ? ("", "") : ("at least ", "at most ");
        var ofRepairs = result.Redundant ? " (any part, not the system)" : "";
        string?[][] rows =
        [
            [
                "Total",
                result.MtbfHours is null
                    ? "unknown: no line has a rate above zero"
                    : $"{atLeast}{Number(result.TotalFit)} FIT, in {result.TimeBasis} hours{ofRepairs}",
            ],
            ["Range", result.RangeInWords()],
            ["Upper bound", result.BoundInWords()],
            ["MTBF", result.MtbfHours is { } hours ? atMost + HoursWithYears(hours) + ofRepairs : "unknown"],
            ["Parts", DescribeParts()],
            .. result.System is { } system ? Describe(system) : [],
            [
                "Soft errors",
                result.SoftErrorFit is { } soft ? $"up to {Number(soft)} FIT of static RAM, not in the total" : null,
            ],
        ];
        TextTable.Write(printer.Writer, null, rows.Where(row => row[1] is not null));
    }

    private string DescribeParts()
    {
        var byCount = Comparer<string>.Create((one, other) => result.Parts[one].CompareTo(result.Parts[other]));
        var counts = result
            .Parts.Keys.OrderDescending(byCount)
            .Select(status => $"{Number(result.Parts[status])} {status}");
        return $"{Number(result.Parts.Keys.Sum(status => result.Parts[status]))} listed: {string.Join(", ", counts)}";
    }

    private static IEnumerable<string[]> Describe(SystemFigures system) =>
        system.Describe().Select(figure => new[] { figure.Name, figure.Text });

    private void WriteGaps(bool everyLine)
    {
        var gaps = result.Lines.Where(line => line.IsGap).ToList();
        printer.Section(
            "Missing: the total is incomplete without these",
            ["parts", "qty", "value", "status", "why"],
            gaps.Take(everyLine ? gaps.Count : MostGaps)
                .Select(line =>
                    new object?[]
                    {
                        Shorten(line.Label, 24),
                        line.Quantity,
                        Shorten(line.Value ?? line.PartNumber ?? "", 18),
                        line.Status,
                        line.RiskAcceptedBecause is { } why ? $"risk accepted: {why}" : Shorten(line.Notes[0], 200),
                    }
                )
        );
        if (!everyLine && gaps.Count > MostGaps)
        {
            printer.WriteLine($"  ... and {gaps.Count - MostGaps} more lines; --lines shows all");
        }
    }

    private void WriteAssumptions(bool everyLine)
    {
        printer.WriteLine("\nAssumed");
        foreach (
            var assumption in result.Assumptions.Concat(
                result.PolicyJustification is { } why ? [$"Policy {result.Settings.Policy}: {why}"] : []
            )
        )
        {
            printer.WriteLine($"  {assumption}");
        }

        var groups = result.NoteGroups().ToList();
        var shown = everyLine
            ? groups
            : groups.FindAll(group => PredictionWords.IsOfSource(group.Note, group.Lines[0]));
        TextTable.Write(printer.Writer, null, shown.ConvertAll(Describe), "  ");
        var folded = groups.Count - shown.Count;
        printer.WriteLine(
            folded == 0
                ? "\n--format csv or json gives every line with its factors and notes."
                : $"\n--lines shows every line and {Count(folded, "routine note")}; --format csv or json, the factors."
        );
    }

    private static object?[] Describe(NoteGroup group)
    {
        var labels = string.Join(' ', group.Lines.Take(20).Select(line => line.Label));
        return [new TextTable.Right(Count(group.Parts, "part")), $"{group.Note} ({Shorten(labels, 28)})"];
    }
}
