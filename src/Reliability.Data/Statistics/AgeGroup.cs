namespace Reliability.Data.Statistics;

/// <summary>Units that were watched from one age to another, as a row of <c>rel.field_spells</c> has them.</summary>
/// <param name="FromHours">The age at which all of them worked and the watch began. 0: from new.</param>
/// <param name="ToHours">The age at which it ended.</param>
/// <param name="Survivors">Those that still worked then.</param>
/// <param name="Failures">Those that had failed by then.</param>
/// <param name="FailedAfterHours">They failed between this age and the end. Null: at the end exactly.</param>
internal readonly record struct AgeGroup(
    double FromHours,
    double ToHours,
    double Survivors,
    double Failures,
    double? FailedAfterHours = null
)
{
    /// <summary>Failures among units that are repaired and run on, whose hours another group holds.</summary>
    public static AgeGroup Repairs(double ageHours, double failures) => new(ageHours, ageHours, 0, failures);
}
