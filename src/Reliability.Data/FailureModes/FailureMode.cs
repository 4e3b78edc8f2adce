namespace Reliability.Data.FailureModes;

/// <summary>
/// One way in which one part fails: a row of <c>rel.failure_modes</c>, whose column comments describe each property.
/// </summary>
public sealed record FailureMode(
    string? Location,
    string? Designator,
    double Quantity,
    string? PartNumber,
    string? Value,
    string? ComponentType,
    string Status,
    string Mode,
    double Share,
    double? Fit,
    string Basis
);
