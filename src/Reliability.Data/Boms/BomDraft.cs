using Reliability.Data.Classification;

namespace Reliability.Data.Boms;

/// <summary>A line while it is being read, with what its row says beyond what the line keeps.</summary>
/// <param name="Line">The line.</param>
/// <param name="Part">The evidence for its type.</param>
internal sealed record BomDraft(BomLine Line, PartEvidence Part)
{
    /// <summary>How many times the header was repeated above the row.</summary>
    public int Section { get; init; }

    public string? VoltageRating { get; init; }

    public string? PowerRating { get; init; }

    public string? CurrentRating { get; init; }

    /// <summary>The same, for some of the parts.</summary>
    public BomDraft For(IEnumerable<string> designators, int quantity) =>
        this with
        {
            Line = Line with { Designators = [.. designators], Quantity = quantity },
        };
}
