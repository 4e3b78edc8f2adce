using Reliability.Data.Prediction;
using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>A pin, an accepted risk, a doubt about a rate or a warning, and the lines that it concerns.</summary>
public sealed record Remark(string Kind, string Text, IReadOnlyList<PredictionLine> Lines);

/// <summary>The words for a prediction that the pages, the HTML report and the workbook share.</summary>
public static class PredictionWords
{
    private const string Doubt = "rate in doubt: ";
    private const string UnusablePin = "the pinned rate ";

    /// <summary>With redundancy the sum is no rate of the system, which has no constant one.</summary>
    public static string TotalName(this PredictionResult result) =>
        result.Redundant ? "Failure rate of any part, not of the system" : "Failure rate";

    public static string MtbfName(this PredictionResult result) =>
        result.Redundant ? "Mean time between failures of any part" : "MTBF";

    /// <summary>A total for a table: a lower bound says so, and an unknown one is no number.</summary>
    public static string Total(double? fit, bool complete) =>
        fit is not { } known || (known == 0 && !complete) ? "unknown" : (complete ? "" : "at least ") + Number(known);

    public static string WithSign(double change) =>
        (
            change > 0 ? "+"
            : change < 0 ? "−"
            : ""
        ) + Number(Math.Abs(change));

    /// <summary>Why the total is a lower bound. Null where it is complete.</summary>
    public static string? Incompleteness(this PredictionResult result)
    {
        var gaps = result.Lines.Where(line => line.IsGap).ToList();
        var accepted = gaps.Count - result.OpenGaps;
        return result.Complete ? null
            : gaps.Count == 0 ? "No fitted electrical part is listed, so there is nothing to predict."
            : $"Incomplete: no rate for {Count(gaps.Sum(line => line.Quantity), "part")} "
                + $"on {Count(gaps.Count, "line")}, so the failure rate is a lower bound."
                + (accepted == 0 ? "" : $" The risk is accepted for {Count(accepted, "line")}.");
    }

    public static string PartCounts(this PredictionResult result) =>
        string.Join(
            ", ",
            result
                .Parts.OrderByDescending(part => part.Value)
                .Select(part => $"{Number(part.Value)} {StatusInWords(part.Key)}")
        );

    public static string StatusInWords(string status) => status == "non-electrical" ? status : status.Replace('-', ' ');

    /// <summary>The conditions and the choice of data. What was left to a default is among the assumptions.</summary>
    public static IEnumerable<(string Name, object? Value)> Conditions(this PredictionResult result)
    {
        var settings = result.Settings;
        var byAppendixA = PartsCount.IsByAppendixA(settings);
        var unless =
            settings.Method == "count" && !byAppendixA ? ""
            : settings.Profile is null ? ", unless a line states its own"
            : ", unless a line or phase states its own";
        return
        [
            (
                "Method",
                byAppendixA ? "Parts count (MIL-HDBK-217F, Appendix A)"
                : settings.Method == "count" ? "Parts count at reference conditions (IEC 61709:2011, B.2.4.2)"
                : "Parts stress (IEC 61709:2011, B.2.4.3)"
            ),
            (
                "Ambient temperature",
                byAppendixA
                    ? "that of Appendix A for the environment"
                    : $"{Number(settings.AmbientC!.Value)} °C{unless}"
            ),
            ("Environment", settings.Environment + unless),
            ("Mission profile", settings.Profile),
            (
                "Load",
                settings.Load is { } load ? $"{Number(load)} times each line's power, current and self-heating" : null
            ),
            ("Hours", $"{result.TimeBasis} hours; 1 FIT is one failure in 10⁹ of them"),
            ("Solder joints and board", settings.SolderJoints == true ? "added (B.3.1)" : "not added"),
            (
                "Choice of rates",
                (
                    settings.Source is { } only
                        ? $"{only} only"
                        : "User data, then manufacturer data, then handbooks (D.2)"
                ) + $", by the policy {settings.Policy}"
            ),
            ("Handbook", settings.Handbook is { } handbook ? $"{handbook} and no other" : null),
            ("Purpose", settings.Purpose),
            ("Data as of", Moment(settings.AsOf!.Value)),
        ];
    }

    public static IReadOnlyList<Remark> Remarks(this PredictionResult result) =>
        [
            .. result
                .Lines.SelectMany(line => RemarksOf(line).Select(remark => (remark, line)))
                .GroupBy(pair => pair.remark, pair => pair.line)
                .Select(lines => new Remark(lines.Key.Kind, lines.Key.Text, [.. lines])),
        ];

    public static IEnumerable<(string Kind, string Text)> RemarksOf(PredictionLine line)
    {
        (string Kind, string? Text)[] remarks =
        [
            ("Pinned", line.PinnedBecause is { } why ? $"Rate {line.RateId}: {why}" : null),
            ("Risk accepted", line.RiskAcceptedBecause),
            .. line
                .Notes.Where(note => note.StartsWith(Doubt, StringComparison.Ordinal))
                .Select(note => ("In doubt", $"Rate {line.RateId}: {note[Doubt.Length..]}")),
            .. line
                .Notes.Where(note => note.StartsWith(UnusablePin, StringComparison.Ordinal))
                .Select(note => ("Pin not used", note)),
            .. line.Warnings.Select(warning => ("Warning", warning)),
        ];
        return remarks.Where(remark => remark.Text is not null).Select(remark => (remark.Kind, remark.Text!));
    }

    /// <summary>What a source says of itself, such as that it is second-hand, is never folded away.</summary>
    public static bool IsOfSource(string note, PredictionLine line) =>
        note.StartsWith($"{line.Source}: ", StringComparison.Ordinal);

    /// <summary>What the part is, beside its designators.</summary>
    public static string Identity(this PredictionLine line) =>
        string.Join(
            " · ",
            new[] { line.PartNumber, line.Value, (line.PartNumber ?? line.Value) is null ? line.Description : null }
                .OfType<string>()
                .Distinct()
                .Where(text => line.Designators.Count > 0 || !line.Label.EndsWith(text, StringComparison.Ordinal))
        );

    /// <summary>The line's label, with a long run of designators cut short between two of them.</summary>
    public static string ShortLabel(this PredictionLine line, int mostDesignators = 4)
    {
        if (line.Designators.Count <= mostDesignators)
        {
            return Shorten(line.Label, 80);
        }

        var first = line with { Designators = [.. line.Designators.Take(mostDesignators - 1)] };
        return Shorten($"{first.Label} +{line.Designators.Count - mostDesignators + 1}", 80);
    }

    /// <summary>
    /// The stresses that the line was rated at. With a mission profile, those of the phase of full stress,
    /// or under FIDES the highest of any phase.
    /// </summary>
    public static string Stresses(this PredictionLine line) =>
        string.Join(
            ", ",
            new[]
            {
                line.ThetaOpC is { } thetaC ? $"{Number(thetaC)}\u00a0°C" : null,
                line.VoltageRatio is { } voltage ? $"U\u00a0{Number(100 * voltage)}\u00a0%" : null,
                line.CurrentRatio is { } current ? $"I\u00a0{Number(100 * current)}\u00a0%" : null,
                line.PowerRatio is { } power ? $"P\u00a0{Number(100 * power)}\u00a0%" : null,
            }.OfType<string>()
        )
        + (
            line.Phases is null ? ""
            : line.Split is null ? " at full stress"
            : " at most"
        );

    /// <summary>The shares of the line's rate by cause. Null where its method has none.</summary>
    public static string? SplitInWords(this PredictionLine line) =>
        line.Split is { } split
            ? string.Join(", ", PredictionLine.Causes([line]).Select(cause => $"{cause} {Percent(split[cause])}"))
            : null;

    public static string Names(IReadOnlyList<PredictionLine> lines, int most) =>
        string.Join(", ", lines.Take(most).Select(line => line.ShortLabel()))
        + (lines.Count > most ? $" and {Count(lines.Count - most, "more line")}" : "");

    public static string InWords(this RedundantGroup group) =>
        group.Kind is "active" or "standby" ? $"{group.Kind}, {group.Required} of {group.Copies} needed" : group.Kind;
}
