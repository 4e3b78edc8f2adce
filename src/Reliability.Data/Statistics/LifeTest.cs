namespace Reliability.Data.Statistics;

/// <summary>What a life test shows. Rates are at the use temperature, and null where no hours were given.</summary>
public sealed record LifeTestResult
{
    /// <summary>r / T.</summary>
    public double? PointFit { get; init; }

    /// <summary>The one-sided upper bound at <see cref="Confidence"/>.</summary>
    public double? UpperFit { get; init; }

    /// <summary>The bound at 50 %, which compares with field data (B.2.6.3).</summary>
    public double? MedianFit { get; init; }

    /// <summary>The lower bound of the MTBF at <see cref="Confidence"/>.</summary>
    public double? LowerMtbfHours { get; init; }

    public double Confidence { get; init; }

    public double AccelerationFactor { get; init; }

    /// <summary>The test's hours times the acceleration factor.</summary>
    public double? EquivalentHours { get; init; }

    /// <summary>Component hours on test that demonstrate the target, if no more failures occur.</summary>
    public double? RequiredHours { get; init; }

    public bool? TargetMet { get; init; }

    /// <summary>The best level of IEC 60115-1, Annex R, that the test's own hours qualify for. Null: none.</summary>
    public string? ResistorLevel { get; init; }

    public IReadOnlyList<ResistorLevel> ResistorLevels { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A life test at a constant failure rate (B.2.6.3). It needs no database.</summary>
public sealed record LifeTest
{
    /// <summary>
    /// Hours of all the parts together. May be null where only <see cref="TargetFit"/> is asked about.
    /// </summary>
    public double? ComponentHours { get; init; }

    public long Failures { get; init; }

    /// <summary>Above 0 and below 1.</summary>
    public required double Confidence { get; init; }

    public bool FailureTerminated { get; init; }

    public double? TestTempC { get; init; }

    public double? UseTempC { get; init; }

    public double? ActivationEnergyEv { get; init; }

    /// <summary>A rate to demonstrate at the use temperature.</summary>
    public double? TargetFit { get; init; }

    /// <exception cref="RefusedException">An input is missing or out of range.</exception>
    public LifeTestResult Evaluate()
    {
        RefusedException.ThrowIfAny([.. Faults().Select(fault => new Problem(fault))]);
        var acceleration = ActivationEnergyEv is { } energy ? Arrhenius(energy, UseTempC!.Value, TestTempC!.Value) : 1;
        var hours = ComponentHours * acceleration;
        var upperFitInOneHour = ConfidenceBounds.UpperFit(Failures, 1, Confidence, FailureTerminated);
        var levels = ResistorLevel.For(Failures);
        return new LifeTestResult
        {
            PointFit = Failures / hours * ConfidenceBounds.FitPerFailureAnHour,
            UpperFit = upperFitInOneHour / hours,
            MedianFit = ConfidenceBounds.UpperFit(Failures, 1, RateEstimate.Level, FailureTerminated) / hours,
            LowerMtbfHours = hours / upperFitInOneHour * ConfidenceBounds.FitPerFailureAnHour,
            Confidence = Confidence,
            AccelerationFactor = acceleration,
            EquivalentHours = hours,
            RequiredHours = upperFitInOneHour / TargetFit / acceleration,
            TargetMet = hours is null || TargetFit is null ? null : upperFitInOneHour / hours <= TargetFit,
            ResistorLevel = levels.LastOrDefault(level => ComponentHours >= level.QualifyHours)?.Level,
            ResistorLevels = levels,
            Notes = [.. Notes(acceleration)],
        };
    }

    // Equation (5), 5.2.4, with its k0 = 8.616e-5 eV/K and 273. A test holds it equal to the SQL engine's.
    private static double Arrhenius(double energyEv, double fromC, double toC) =>
        Math.Exp(energyEv / 8.616e-5 * ((1 / (fromC + 273)) - (1 / (toC + 273))));

    private IEnumerable<string> Faults()
    {
        (bool Found, string Message)[] faults =
        [
            (
                ComponentHours is null && TargetFit is null,
                "Give --hours to evaluate a test, or --target-fit to plan one."
            ),
            (
                ComponentHours is not (null or (>= 1e-6 and <= 1e18)),
                "--hours must be above 0 (from 1e-6 to 1e18): the hours of all the parts together."
            ),
            (Failures is < 0 or > 1_000_000_000, "--failures must be from 0 to 1e9."),
            (
                Confidence is not (>= 1e-6 and <= 1 - 1e-9),
                "--confidence must be above 0 and below 1, such as 0.6 or 60%."
            ),
            (
                FailureTerminated && Failures == 0,
                "A test that ended at a failure has at least one. "
                    + "Correct --failures, or leave out --failure-terminated."
            ),
            (
                new[] { TestTempC, UseTempC, ActivationEnergyEv }.Count(value => value is null) is 1 or 2,
                "Acceleration takes --test-temp, --use-temp and --ea together."
            ),
            (
                TestTempC is not (null or (>= -200 and <= 1000)) || UseTempC is not (null or (>= -200 and <= 1000)),
                "--test-temp and --use-temp must be from -200 to 1000 °C."
            ),
            (ActivationEnergyEv is not (null or (>= 0 and <= 3)), "--ea must be from 0 to 3 eV."),
            (TargetFit is not (null or (>= 1e-9 and <= 1e18)), "--target-fit must be above 0 (from 1e-9 to 1e18)."),
        ];
        return faults.Where(fault => fault.Found).Select(fault => fault.Message);
    }

    private IEnumerable<string> Notes(double acceleration)
    {
        yield return FailureTerminated
            ? "The test ended at its last failure: 2r degrees of freedom."
            : "The test ended at a set time: 2r + 2 degrees of freedom.";
        yield return ActivationEnergyEv is null ? "No acceleration was given: the rates hold at the test's conditions."
        : acceleration < 1
            ? "The test was cooler than the use, so its hours count for less. Check --test-temp and --use-temp."
        : "The acceleration holds only if the test brought in no other failure mode (B.2.6.3).";
        if (Failures == 0 && ComponentHours is not null)
        {
            yield return "Without failures r / T is 0, which is no failure rate: use the bound.";
        }
    }
}
