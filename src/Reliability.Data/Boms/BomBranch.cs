namespace Reliability.Data.Boms;

/// <summary>
/// One use of an assembly in a multi-level list. Its lines carry it, so that they can be stored as a tree again.
/// </summary>
/// <param name="outer">The use that it is part of. Null at the top.</param>
/// <param name="name">The assembly's number or description.</param>
/// <param name="line">The parent's own row, with its quantity in one outer assembly.</param>
internal sealed class BomBranch(BomBranch? outer, string name, BomLine line)
{
    public BomBranch? Outer => outer;

    public string Name => name;

    public BomLine Line => line;

    /// <summary>How many there are in the whole product.</summary>
    public long Copies { get; } = Math.Min((outer?.Copies ?? 1) * line.Quantity, int.MaxValue);

    /// <summary>What each of its lines says while they stand in one list.</summary>
    public string Note => Copies == 1 ? $"part of {name}" : $"part of {name}, and counted for its {Copies} copies";

    public static bool IsNote(string note) => note.StartsWith("part of ", StringComparison.Ordinal);
}
