using System.Globalization;
using Reliability.Data.Statistics;

namespace Reliability.Data.FieldData;

/// <summary>What a reviewer should know about a pool of evidence before its rate is approved.</summary>
internal sealed class EvidenceReview(EvidencePool pool, Counting counting)
{
    /// <summary>With fewer failures, the ends of the 90 % interval lie more than a factor of ten apart.</summary>
    private const int FewestTellingFailures = 3;

    /// <summary>
    /// Why the figure may mislead. These go into the rate's note, and so onto every line that uses it.
    /// </summary>
    public IEnumerable<string> Doubts =>
        new[] { OutOfLimits, Disagreement, Trend, WearOut, NoFaultFound, Pending, Unmodelled, MixedKinds, GuessedType }
            .OfType<string>()
            .Concat(pool.Usable.Select(exposure => exposure.Doubts).Distinct().SelectMany(doubts => doubts).Distinct());

    public IEnumerable<string> Defaults => pool.Usable.SelectMany(exposure => exposure.Defaults).Distinct();

    /// <summary>The engine's notes, but for the one that it was not asked for a rate.</summary>
    public IEnumerable<string> Assumptions =>
        pool
            .Usable.SelectMany(exposure => exposure.Line.Notes)
            .Where(note =>
                !note.StartsWith("no usable rate", StringComparison.Ordinal)
                && !note.StartsWith("type guessed", StringComparison.Ordinal)
                && !note.StartsWith("only the family", StringComparison.Ordinal)
                && !note.StartsWith("the pinned rate", StringComparison.Ordinal)
            )
            .Distinct();

    private Removals Removals =>
        pool.Usable.Aggregate(default(Removals), (sum, exposure) => sum.Plus(exposure.Removals));

    private string? OutOfLimits =>
        pool.OutOfLimits.Count == 0
            ? null
            : $"{Figures.Count(pool.OutOfLimits.Sum(exposure => exposure.Failures), "failure")} in "
                + $"{Figures.Number(pool.OutOfLimits.Sum(exposure => exposure.Hours))} h are LEFT OUT, "
                + $"because no factor converts them ({pool.OutOfLimits[0].Line.Notes[0]})";

    private string? Trend =>
        pool is { HasTrend: true, Trend.Z: { } z }
            ? $"the rate is {(z < 0 ? "falling" : "rising")} with age, not constant (trend test, "
                + $"z = {z.ToString("0.0", CultureInfo.InvariantCulture)})"
                + (z < 0 ? ": early failures inflate it; see --early-life" : "")
            : null;

    private string? WearOut =>
        pool.WearOutAges is var (_, toHours)
            ? $"wear-out: the rate holds only for the ages observed, up to {Figures.Number(toHours)} h"
            : null;

    private string? Disagreement
    {
        get
        {
            if (pool.Counterpart is not { } other)
            {
                return null;
            }

            var own = RateEstimate.Of(pool.Failures, pool.EquivalentHours);
            var theirs = RateEstimate.Of(other.Failures, other.EquivalentHours);
            var (inField, onTest) = pool.Basis == "field" ? (own, theirs) : (theirs, own);
            return own.LowerFit <= theirs.UpperFit && theirs.LowerFit <= own.UpperFit
                ? null
                : $"field and test disagree: {Shown(inField)} in the field against {Shown(onTest)} on test, "
                    + "with 90 % intervals; the field rate comes first (D.2)";

            static string Shown(RateEstimate rate) =>
                $"{Figures.Number(rate.Fit)} FIT ({Figures.Number(rate.LowerFit)} to {Figures.Number(rate.UpperFit)})";
        }
    }

    private string? NoFaultFound => Removals.NoFaultWarning("its removals");

    private string? Pending =>
        !counting.IsDesign || Removals.Pending == 0
            ? null
            : $"{Figures.Count(Removals.Pending, "removal")} without a finding yet: "
                + "not counted, so the rate may be too low";

    private string? Unmodelled =>
        pool.UnmodelledTemperaturesC is [var lowest, .., var highest]
            ? $"hours at {Figures.Number(lowest)} to {Figures.Number(highest)} °C are pooled as if temperature did "
                + $"not matter, because the type {pool.Subject.ComponentType} "
                + "has no temperature model: give --ea EV, or give the part a type"
            : null;

    private string? GuessedType =>
        pool.Subject.TypeIsGuessed
            ? "the part's type is a guess: confirm it, with a description, through reldb parts import"
            : null;

    private string? MixedKinds =>
        pool.Subject.PartId is not null
        && pool.Usable.Select(exposure => exposure.Kind).Distinct().Order(StringComparer.Ordinal).ToList()
            is [_, _, ..] kinds
            ? $"{string.Join(" and ", kinds)} are added up: they must be of different units"
            : null;

    /// <summary>Why the evidence is too thin to outrank the rate now in use, if it is.</summary>
    /// <remarks>Under three failures suffice only to show a lower rate, or with two failures a higher one.</remarks>
    public string? Thinness(RateEstimate estimate) =>
        pool.InUseFit is { } inUse && IsTooThinAgainst(inUse, estimate)
            ? $"the evidence is too thin to outrank the rate now in use: {Figures.Count(pool.Failures, "failure")} "
                + $"in {Figures.Number(pool.EquivalentHours)} equivalent hours would put "
                + $"{Figures.Number(estimate.Fit)} FIT in place of {Figures.Number(inUse)} FIT (rate "
                + $"{pool.InUseRateIds[0]}); gather more hours, or blend with --prior"
            : ThinnessAgainstTest(estimate);

    /// <summary>Other reasons why approval should take an override.</summary>
    public IEnumerable<string> Objections()
    {
        if (pool.OutOfLimits.Exists(exposure => exposure.Failures > 0))
        {
            yield return "failures outside the part's limits are left out";
        }

        if (pool.Subject is { PartId: null, ComponentType: "other" })
        {
            yield return "a rate for the type other would apply to every part that has no better type";
        }

        foreach (var objection in pool.Usable.Select(exposure => exposure.Objection).OfType<string>().Distinct())
        {
            yield return objection;
        }
    }

    // A field rate outranks that of the part's test too.
    private string? ThinnessAgainstTest(RateEstimate estimate) =>
        pool.Counterpart is { Basis: "test" } test
        && RateEstimate.Of(test.Failures, test.EquivalentHours).Fit is var testFit
        && IsTooThinAgainst(testFit, estimate)
            ? $"the field evidence is too thin to outrank the test: {Figures.Count(pool.Failures, "failure")} in "
                + $"{Figures.Number(pool.EquivalentHours)} equivalent hours would put "
                + $"{Figures.Number(estimate.Fit)} FIT in place of {Figures.Number(testFit)} FIT; gather more hours"
            : null;

    private bool IsTooThinAgainst(double fit, RateEstimate estimate) =>
        pool.Failures < FewestTellingFailures
        && fit <= estimate.UpperFit
        && (pool.Failures < 2 || estimate.LowerFit <= fit);
}
