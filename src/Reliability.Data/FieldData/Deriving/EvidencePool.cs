using Reliability.Data.Rates;
using Reliability.Data.Statistics;

namespace Reliability.Data.FieldData;

/// <summary>What a rate is for: a stored part, or without one a whole type.</summary>
internal sealed record Subject(
    long? PartId,
    string? PartNumber,
    string? Manufacturer,
    string ComponentType,
    bool TypeIsGuessed = false
);

/// <summary>Evidence of the other basis, with its hours at the reference conditions of the pool that sees it.</summary>
internal sealed record Counterpart(string Basis, long Failures, double EquivalentHours);

/// <summary>The field or the test evidence of one part or type, brought to one set of reference conditions.</summary>
internal sealed class EvidencePool
{
    private const double TrendSignificance = 0.05;

    private readonly LineEvaluator _evaluator;

    private EvidencePool(Subject subject, List<Exposure> exposures, LineEvaluator evaluator)
    {
        (Subject, Basis, _evaluator) = (subject, exposures[0].Basis, evaluator);
        Usable = exposures.FindAll(exposure => exposure.Line.Conversion is not null);
        OutOfLimits = exposures.FindAll(exposure => exposure.Line.Conversion is null);
        Trend = Usable.Aggregate(default(TrendTest), (sum, exposure) => sum.Plus(exposure.Trend));
        HasTrend = Trend.PValue < TrendSignificance;
        WearOutAges = FindWearOutAges();
    }

    public Subject Subject { get; }

    public string Basis { get; }

    /// <summary>The subject's evidence of the other basis, if it has usable hours.</summary>
    public Counterpart? Counterpart { get; private set; }

    public List<Exposure> Usable { get; }

    /// <summary>No factor converts these, so both their hours and their failures are left out.</summary>
    public List<Exposure> OutOfLimits { get; }

    public long Failures => Usable.Sum(exposure => exposure.Failures);

    public double Hours => Round(Usable.Sum(exposure => exposure.Hours));

    public double EquivalentHours { get; private set; }

    /// <summary>Whether the hours and failures are within what a rate can state.</summary>
    public bool GivesRate => EquivalentHours is >= 1e-6 and <= 1e18 && Failures <= 1e9;

    /// <summary>A rate that states only the conditions at which the equivalent hours hold.</summary>
    public Rate Conditions { get; private set; } = new();

    /// <summary>
    /// The failures that the rates in use predict for the evidence, over its equivalent hours, in FIT. Null where none
    /// has a rate.
    /// </summary>
    public double? InUseFit { get; private set; }

    /// <summary>Those rates, the one that predicts most first.</summary>
    public List<long> InUseRateIds { get; private set; } = [];

    /// <summary>The component temperatures of the evidence, where no model relates them.</summary>
    public List<double> UnmodelledTemperaturesC { get; private set; } = [];

    public TrendTest Trend { get; }

    /// <summary>Whether the trend test finds the rate not to be constant.</summary>
    public bool HasTrend { get; }

    /// <summary>
    /// Where the rate rises with age: the ages that were observed, beyond which it says nothing (B.4.2). They end with
    /// the first set of conditions that shows wear-out, however long the others were watched.
    /// </summary>
    public (double FromHours, double ToHours)? WearOutAges { get; }

    public IEnumerable<JobShare> Jobs =>
        Usable
            .SelectMany(exposure => exposure.Jobs)
            .GroupBy(share => share.JobId)
            .OrderBy(job => job.Key)
            .Select(job => new JobShare(job.Key, job.Sum(share => share.Hours), job.Sum(share => share.Failures)));

    /// <summary>A pool for each basis that the exposures have, the field first.</summary>
    public static async Task<List<EvidencePool>> CreateAsync(
        Subject subject,
        List<Exposure> exposures,
        LineEvaluator evaluator
    )
    {
        var pools = exposures
            .GroupBy(exposure => exposure.Basis)
            .OrderBy(basis => basis.Key, StringComparer.Ordinal)
            .Select(basis => new EvidencePool(subject, [.. basis], evaluator))
            .ToList();
        foreach (var pool in pools.Where(pool => pool.Usable.Count > 0))
        {
            await pool.ConvertAsync();
        }

        if (pools is [{ GivesRate: true } field, { GivesRate: true } test])
        {
            // Size bands may have given the two different reference temperatures.
            var factor = (field.Conditions.StatedAtC, test.Conditions.StatedAtC) is ({ } fieldC, { } testC)
                ? await evaluator.TemperatureFactorAsync(test.Usable[0].Line, fieldC, testC)
                : 1;
            field.Counterpart = new Counterpart(test.Basis, test.Failures, test.EquivalentHours * factor);
            test.Counterpart = new Counterpart(field.Basis, field.Failures, field.EquivalentHours / factor);
        }

        return pools;
    }

    // The last digits of a sum depend on how the jobs divide it, and must not make the same evidence look new.
    private static double Round(double hours) =>
        double.Parse(
            hours.ToString("G12", System.Globalization.CultureInfo.InvariantCulture),
            System.Globalization.CultureInfo.InvariantCulture
        );

    private (double FromHours, double ToHours)? FindWearOutAges()
    {
        var toHours = Usable.Min(exposure => exposure.ShowsWearOut ? exposure.Ages?.ToHours : null)
            ?? (HasTrend && Trend.Z > 0 ? Usable.Max(exposure => exposure.Ages?.ToHours) : null);
        return toHours is null ? null : (Usable.Min(exposure => exposure.Ages?.FromHours)!.Value, toHours.Value);
    }

    private double ThetaRefC(Exposure exposure) =>
        _evaluator.TypeOf(exposure.Line) is { HasBands: false } type ? type.ThetaRefC : exposure.CountThetaC;

    private async Task ConvertAsync()
    {
        // Size bands, or lines that state different types, have reference temperatures of their own. The one with most
        // hours is taken.
        var references = Usable
            .GroupBy(exposure => (Type: _evaluator.TypeOf(exposure.Line), ThetaC: ThetaRefC(exposure)))
            .OrderByDescending(group => Round(group.Sum(exposure => exposure.Hours)))
            .ThenBy(group => group.Key.ThetaC)
            .ToList();
        var (type, statedAtC) = references[0].Key;
        var energyEv = _evaluator.EnergyEv(references[0].First().Line);
        var equivalents = new List<(Exposure Exposure, double Hours)>();
        foreach (var reference in references)
        {
            var factor = await _evaluator.TemperatureFactorAsync(
                reference.First().Line,
                statedAtC,
                reference.Key.ThetaC
            );
            equivalents.AddRange(
                reference.Select(exposure => (exposure, exposure.Hours * exposure.Line.Conversion!.Value * factor))
            );
        }

        EquivalentHours = Round(equivalents.Sum(pair => pair.Hours));
        WeighRatesInUse(equivalents);
        if (!type.HasTemperatureModel && energyEv is null)
        {
            UnmodelledTemperaturesC = [.. Usable.Select(exposure => exposure.Line.ThetaOpC!.Value).Distinct().Order()];
        }

        var oneType = references.TrueForAll(reference => reference.Key.Type == type);
        Conditions = new Rate
        {
            // It sets the self-heating of every line that uses the rate, so it is left to the band where that may vary.
            ThetaRefC = references.Count == 1 && !type.HasBands ? statedAtC : null,
            StatedAtC = UnmodelledTemperaturesC switch
            {
                [] => statedAtC,
                [var only] => only,
                _ => null,
            },
            ActivationEnergyEv = energyEv,
            VoltageRatio = oneType ? type.VoltageRatio : null,
            VoltageV = oneType ? type.VoltageV : null,
            CurrentRatio = oneType ? type.CurrentRatio : null,
            CyclesPerHour = oneType ? type.CyclesPerHour : null,
            StressRegion = oneType ? type.StressRegion : null,
        };
    }

    private void WeighRatesInUse(List<(Exposure Exposure, double Hours)> equivalents)
    {
        var rated = equivalents.FindAll(pair => pair.Exposure.Rated.FitEach > 0 && pair.Hours > 0);
        var predicted = rated.ConvertAll(pair =>
            (
                RateId: pair.Exposure.Rated.RateId!.Value,
                FitHours: pair.Exposure.Hours * pair.Exposure.Rated.FitEach!.Value
            )
        );
        InUseFit =
            rated.Count == 0 ? null : Round(predicted.Sum(line => line.FitHours) / rated.Sum(pair => pair.Hours));
        InUseRateIds =
        [
            .. predicted
                .GroupBy(line => line.RateId, line => line.FitHours)
                .OrderByDescending(rate => rate.Sum())
                .ThenBy(rate => rate.Key)
                .Select(rate => rate.Key),
        ];
    }
}
