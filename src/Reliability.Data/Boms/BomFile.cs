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
)
{
    /// <summary>
    /// Every row that is not blank, counted by what it is: line, title, header, total, comment, continuation,
    /// alternative, assembly, material or repetition.
    /// </summary>
    public IReadOnlyDictionary<string, int> Rows { get; init; } = new Dictionary<string, int>();
}

/// <summary>A bill of materials between the two steps of <see cref="BomReader"/>.</summary>
/// <param name="File">All but its lines.</param>
/// <param name="Drafts">Its lines, without guesses.</param>
/// <param name="IsWritten">Whether this program wrote the file.</param>
internal sealed record UnidentifiedBom(BomFile File, List<BomDraft> Drafts, bool IsWritten);

public sealed record BomOptions
{
    /// <summary>For both files. A sheet or a mapped header goes to whichever has it.</summary>
    public TableOptions Table { get; init; } = new();

    /// <summary>Operating conditions by designator.</summary>
    public TableSource? Stress { get; init; }

    /// <summary>The stress file's sheet, by name or number.</summary>
    public string? StressSheet { get; init; }

    /// <summary>Column name to header, for the stress file alone.</summary>
    public IReadOnlyDictionary<string, string> StressMap { get; init; } = new Dictionary<string, string>();

    /// <summary>Null: the shipped rules.</summary>
    public Classifier? Classifier { get; init; }
}
