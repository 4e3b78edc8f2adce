namespace Reliability.Data.Statistics;

/// <summary>
/// A failure-rate level of IEC 60115-1, Annex R, and what it asks of a test with a given number of failures.
/// </summary>
/// <param name="Level">E5 to E8.</param>
/// <param name="Fit">The level's failure rate.</param>
/// <param name="QualifyHours">Component hours that show the rate at 60 % confidence (Table R.1).</param>
/// <param name="MaintainHours">Component hours that show it at 10 % (Table R.2).</param>
/// <param name="PeriodMonths">The period in which those must be gathered (Table R.2).</param>
public sealed record ResistorLevel(
    string Level,
    double Fit,
    double QualifyHours,
    double MaintainHours,
    int PeriodMonths
)
{
    /// <summary>Table R.2 has columns for 0, 1 and 2 failures.</summary>
    public const int MostTabulatedFailures = 2;

    private static readonly (string Level, double Fit, int PeriodMonths)[] Levels =
    [
        ("E5", 1e4, 12),
        ("E6", 1e3, 24),
        ("E7", 100, 48),
        ("E8", 10, 96),
    ];

    /// <summary>The four levels, from the least demanding.</summary>
    public static IReadOnlyList<ResistorLevel> For(long failures) =>
        [
            .. Levels.Select(level => new ResistorLevel(
                level.Level,
                level.Fit,
                ConfidenceBounds.UpperFit(failures, 1, 0.6) / level.Fit,
                ConfidenceBounds.UpperFit(failures, 1, 0.1) / level.Fit,
                level.PeriodMonths
            )),
        ];
}
