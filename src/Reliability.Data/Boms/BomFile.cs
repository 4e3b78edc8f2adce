using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>A bill of materials as it was read.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="Lines">Every listed part is on one of these.</param>
/// <param name="Mapping">Column name to header.</param>
/// <param name="Warnings">What was guessed, passed over or found inconsistent.</param>
public sealed record BomFile(
    string Name,
    IReadOnlyList<BomLine> Lines,
    IReadOnlyDictionary<string, string> Mapping,
    IReadOnlyList<string> Warnings
);

/// <summary>A bill of materials between the two steps of <see cref="BomReader"/>.</summary>
/// <param name="File">All but its lines.</param>
/// <param name="Drafts">Its lines, without guesses.</param>
/// <param name="IsWritten">Whether this program wrote the file.</param>
internal sealed record UnidentifiedBom(BomFile File, List<BomDraft> Drafts, bool IsWritten);

public sealed record BomOptions
{
    /// <summary>For the BOM. The stress file takes all of them but the sheet and the map.</summary>
    public TableOptions Table { get; init; } = new();

    /// <summary>Operating conditions by designator.</summary>
    public TableSource? Stress { get; init; }

    /// <summary>Null: the shipped rules.</summary>
    public Classifier? Classifier { get; init; }
}
