namespace Reliability.Data.FieldData;

/// <summary>Which removals and hours count (C.3).</summary>
/// <param name="Purpose"><c>design</c>: confirmed component failures. <c>logistics</c>: every removal.</param>
/// <param name="EarlyLifeHours">Both the failures and the hours up to this age are left out.</param>
internal sealed record Counting(string Purpose, double? EarlyLifeHours)
{
    public bool IsDesign => Purpose == "design";

    public static Counting Of(string? purpose, double? earlyLifeHours) =>
        (purpose ?? "design", earlyLifeHours) switch
        {
            (not ("design" or "logistics"), _) => throw new RefusedException(
                $"Unknown purpose \"{purpose}\". Use design or logistics."
            ),
            (_, not (null or (> 0 and <= 1e9))) => throw new RefusedException(
                "--early-life must be above 0 and at most 1e9 hours."
            ),
            ("logistics", not null) => throw new RefusedException(
                "--purpose logistics counts every removal, early ones too. Leave out --early-life."
            ),
            var (known, _) => new Counting(known, earlyLifeHours),
        };

    public bool Counts(string? finding) => !IsDesign || finding is null or Findings.Confirmed;

    public bool IsEarly(double ageHours) => ageHours <= EarlyLifeHours;
}
