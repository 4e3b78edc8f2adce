using Reliability.Data.Prediction;
using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>An input that some lines state, and why it is not in their numbers.</summary>
internal sealed record UnusedGroup(string Input, string Why, List<PredictionLine> Lines);

/// <summary>The words for how sure a total is, which the terminal, the pages and the reports share.</summary>
internal static class SurenessWords
{
    public const string QuestionsTitle = "Worth finding out";
    public const string UnusedTitle = "Stated, but not used";

    public static string? RangeInWords(this PredictionResult result) =>
        result.Range switch
        {
            null => null,
            { } range when range.LowFit == range.HighFit =>
                "none: no guess of a type, size, package or heating moves the total",
            { } range => $"{Number(range.LowFit)} to {Number(range.HighFit)} FIT, "
                + "with every guess at its low or its high end"
                + (result.Complete ? "" : ", and without the gaps"),
        };

    public static string? BoundInWords(this PredictionResult result)
    {
        if (result is not { UpperFit: { } upperFit, FitWithoutInterval: { } withoutFit, BoundLevel: { } level })
        {
            return null;
        }

        if (withoutFit >= result.TotalFit * (1 - 1e-12))
        {
            return "none: no rate has hours and failures, so all of the total is without an interval (C.4)";
        }

        var without =
            withoutFit == 0
                ? "every rate has an interval"
                : $"{Number(withoutFit)} FIT ({Percent(withoutFit / result.TotalFit)} of the total) has no interval, "
                    + "and counts as it is (C.4)";
        var scope = result.Complete ? "" : " of the rated parts";
        return $"{Number(upperFit)} FIT{scope} at {Number(100 * level)} % confidence, one-sided; {without}";
    }

    /// <summary>Each question with its line.</summary>
    public static List<AskedOfLine> QuestionsOfLines(this PredictionResult result)
    {
        List<AskedOfLine> asked = [];
        foreach (var question in result.Questions)
        {
            var address = string.Join('.', question.Path);
            asked.Add(new AskedOfLine(question, result.Lines.First(line => line.Address == address)));
        }

        return asked;
    }

    public static List<UnusedGroup> UnusedGroups(this PredictionResult result)
    {
        Dictionary<string, UnusedGroup> groups = [];
        foreach (var line in result.Lines)
        {
            foreach (var unused in line.Unused)
            {
                var key = $"{unused.Input} {unused.Why}";
                groups.TryAdd(key, new UnusedGroup(unused.Input, unused.Why, []));
                groups[key].Lines.Add(line);
            }
        }

        return [.. groups.Values];
    }
}

internal sealed record AskedOfLine(OpenQuestion Question, PredictionLine Line)
{
    public string Ends => $"{Number(Question.LowFit)} to {Number(Question.HighFit)} FIT";

    /// <summary>Such as "C7: ceramic or aluminium non-solid? 2 to 19 FIT".</summary>
    public string InWords => $"{Line.ShortLabel()}: {Question.Question} {Ends}";
}
