namespace Reliability.Data.Classification;

/// <summary>What a line of a bill of materials says about its part.</summary>
public sealed record PartEvidence
{
    /// <summary>The letters of the designator, such as R of R12.</summary>
    public string? Prefix { get; init; }

    public string? PartNumber { get; init; }

    public string? SupplierPartNumber { get; init; }

    /// <summary>A second source, or a number from a column of unknown meaning.</summary>
    public string? OtherPartNumber { get; init; }

    public string? Value { get; init; }

    public string? Footprint { get; init; }

    /// <summary>The schematic symbol or device.</summary>
    public string? Symbol { get; init; }

    /// <summary>The library or category that the part is filed under.</summary>
    public string? Category { get; init; }

    public string? Description { get; init; }

    public string? Remarks { get; init; }
}

/// <summary>A type that the rules arrived at.</summary>
/// <param name="ComponentType">A type or a family.</param>
/// <param name="Evidence">What it rests on, and what speaks against it.</param>
/// <param name="IsSure">Whether the evidence settles a concrete type.</param>
/// <param name="ByTeamRule">Whether a team's own rule decided.</param>
public sealed record Guess(string ComponentType, string Evidence, bool IsSure, bool ByTeamRule);
