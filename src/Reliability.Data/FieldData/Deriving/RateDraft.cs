using Reliability.Data.Prediction;
using Reliability.Data.Rates;
using Reliability.Data.Statistics;

namespace Reliability.Data.FieldData;

/// <summary>The result for one pool of evidence, and the rate that stores it.</summary>
/// <param name="Result">What the user sees.</param>
/// <param name="Rate">Null where no hours are usable.</param>
/// <param name="Jobs">Its evidence.</param>
internal sealed record RateDraft(DerivedRate Result, Rate? Rate, IReadOnlyList<JobShare> Jobs)
{
    public const string Source = "field-data";

    private const int LongestText = 4000;
    private const int MostListed = 30;

    public static RateDraft Of(
        EvidencePool pool,
        Counting counting,
        double? priorWeightFailures,
        string originator,
        string? whyNoPrior
    )
    {
        var review = new EvidenceReview(pool, counting);
        var jobs = pool.Jobs.ToList();
        var doubts = review.Doubts.ToList();
        var result = new DerivedRate
        {
            PartNumber = pool.Subject.PartNumber,
            Manufacturer = pool.Subject.Manufacturer,
            ComponentType = pool.Subject.ComponentType,
            Purpose = counting.Purpose,
            Basis = pool.Basis,
            Failures = pool.Failures,
            ComponentHours = pool.Hours,
            EquivalentHours = pool.EquivalentHours,
            JobIds = jobs.ConvertAll(job => job.JobId),
            Assumptions = [.. review.Assumptions],
        };
        if (!pool.GivesRate)
        {
            var reason =
                pool.EquivalentHours < 1 && pool.Failures <= 1e9
                    ? "no hours are left to count"
                    : "the evidence is beyond 1e18 equivalent hours or 1e9 failures; check it";
            return new RateDraft(result with { Warnings = [$"there is no rate: {reason}", .. doubts] }, null, jobs);
        }

        var weight = pool.InUseFit is null || whyNoPrior is not null ? null : priorWeightFailures;
        var estimate = weight is null
            ? RateEstimate.Of(pool.Failures, pool.EquivalentHours)
            : RateEstimate.Blend(pool.Failures, pool.EquivalentHours, pool.InUseFit!.Value, weight.Value);
        var objections = review
            .Objections()
            .Prepend(weight is null ? review.Thinness(estimate) : null)
            .OfType<string>()
            .ToList();
        if (pool.Failures == 0 && weight is null)
        {
            doubts.Add("no failures: the rate is only a bound, which falls as hours are added");
        }

        result = result with
        {
            PointFit = pool.Failures / pool.EquivalentHours * ConfidenceBounds.FitPerFailureAnHour,
            Fit = estimate.Fit,
            LowerFit = estimate.LowerFit,
            UpperFit = estimate.UpperFit,
            AfrPct = 100 * pool.Failures / pool.Hours * Figures.HoursInYear,
            StatedAtC = pool.Conditions.StatedAtC,
            ActivationEnergyEv = pool.Conditions.ActivationEnergyEv,
            InUseFit = pool.InUseFit,
            InUseRateId = pool.InUseFit is null ? null : pool.InUseRateIds[0],
            PriorWeightFailures = weight,
            TrendZ = pool.Trend.Z,
            IntervalFromHours =
                pool.WearOutAges is (> 0 and var fromHours, _) ? fromHours
                : pool.Usable.Exists(exposure => exposure.Kind != "totals") ? counting.EarlyLifeHours
                : null,
            IntervalToHours = pool.WearOutAges?.ToHours,
            Objection = Join(objections),
            Warnings =
            [
                .. objections.Select(objection => $"approval takes --override: {objection}"),
                .. doubts,
                .. review.Defaults,
                .. weight is null && priorWeightFailures is not null
                    ?
                    [
                        whyNoPrior is not null
                            ? $"the rate in use {whyNoPrior}, which cannot be a prior, so the evidence stands alone"
                            : "no rate is in use that could be the prior, so the evidence stands alone",
                    ]
                    : Array.Empty<string>(),
            ],
        };
        return new RateDraft(
            result,
            State(pool, counting, result, originator) with
            {
                Note = Join(doubts),
                CalculationReference = Reference(pool, counting, result, review),
            },
            jobs
        );
    }

    /// <summary>Who derives a rate, when, and from which copy of the evidence makes no new statement.</summary>
    public static string FingerprintOf(Rate rate) =>
        RateFingerprint.Of(
            rate with
            {
                Originator = "",
                IssuedOn = null,
                Note = null,
                CalculationReference = null,
                SupersedesId = null,
            }
        );

    private static string? Join(IEnumerable<string> texts) =>
        string.Join("; ", texts) is { Length: > 0 } text ? Figures.Shorten(text, LongestText) : null;

    private static string List(IReadOnlyList<long> ids) =>
        string.Join(", ", ids.Take(MostListed)) + (ids.Count > MostListed ? $" and {ids.Count - MostListed} more" : "");

    /// <summary>The environments of field evidence. Null where the rate is stated in the only one.</summary>
    private static string[]? ObservedIn(EvidencePool pool)
    {
        var environments = pool.Usable.Select(exposure => exposure.Line.Environment).OfType<string>().Distinct();
        string[] observed = [.. environments.Order(StringComparer.Ordinal)];
        var stated = pool.Conditions.Environment ?? PredictionRequest.DefaultEnvironment;
        return pool.Basis == "field" && Array.Exists(observed, code => code != stated) ? observed : null;
    }

    private static Rate State(EvidencePool pool, Counting counting, DerivedRate result, string originator)
    {
        // Where some evidence is undated, a period would claim too much.
        var dated = pool.Usable.TrueForAll(exposure => exposure.From is not null);
        var rate = pool.Conditions with
        {
            PartId = pool.Subject.PartId,
            ComponentType = pool.Subject.PartId is null ? pool.Subject.ComponentType : null,
            SourceClass = "user",
            Source = Source,
            Basis = pool.Basis,
            Purpose = counting.Purpose,
            FailureRate = result.Fit!.Value,
            FailureCriterion = counting.IsDesign
                ? "a failure of the component, confirmed where the evidence has findings (C.3)"
                : "any removal (C.3)",
            IntervalFromHours = result.IntervalFromHours,
            IntervalToHours = result.IntervalToHours,
            ObservedIn = ObservedIn(pool),
            ComponentHours = pool.EquivalentHours,
            Failures = (int)pool.Failures,
            DataFrom = dated ? pool.Usable.Min(exposure => exposure.From) : null,
            DataUntil = dated ? pool.Usable.Max(exposure => exposure.Until) : null,
            ConfidenceLevel = RateEstimate.Level,
            LowerLimitFit = result.LowerFit,
            UpperLimitFit = result.UpperFit,
            IntervalLevel = RateEstimate.IntervalLevel,
            PriorRateId = result.PriorWeightFailures is null ? null : result.InUseRateId,
            PriorWeightFailures = result.PriorWeightFailures,
        };

        return rate with
        {
            Fingerprint = FingerprintOf(rate),
            Originator = originator,
            IssuedOn = DateOnly.FromDateTime(DateTime.UtcNow),
            Objection = result.Objection,
        };
    }

    private static string Reference(EvidencePool pool, Counting counting, DerivedRate result, EvidenceReview review)
    {
        string?[] parts =
        [
            $"field job {List(result.JobIds)} (rel.rate_evidence): "
                + $"{Figures.Count(pool.Failures, "failure")} in {Figures.Number(pool.Hours)} h as observed, "
                + $"{Figures.Number(pool.EquivalentHours)} h at the stated conditions",
            counting.EarlyLifeHours is { } early ? $"early life of {Figures.Number(early)} h left out" : null,
            result.PriorWeightFailures is { } weight
                ? $"median of a gamma-Poisson blend with a prior of {Figures.Number(pool.InUseFit!.Value)} FIT (rate "
                    + $"{List(pool.InUseRateIds)}) and weight {Figures.Number(weight)}"
                : "chi-square bound at 50 % (B.2.6.3)",
        ];
        return Join(parts.OfType<string>().Concat(review.Defaults).Concat(result.Assumptions))!;
    }
}
