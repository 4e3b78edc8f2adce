using Reliability.Data.Boms;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Site;

/// <summary>One state of a bill of materials that a visitor works on.</summary>
/// <param name="File">Its lines, with the corrections.</param>
/// <param name="Version">Counts up with each change, so that a form in another tab cannot undo one.</param>
/// <param name="Corrected">Whether any line was corrected.</param>
internal sealed record BomState(BomFile File, long Version, bool Corrected);

/// <summary>A bill of materials that is not stored: a dropped file, or a corrected copy of an assembly.</summary>
internal sealed class OpenBom(Visitor owner, string name)
{
    private BomState? _state;

    public Visitor Owner => owner;

    public string Name => name;

    /// <summary>The dropped file, so that it can be read again with other options. Null for a copy.</summary>
    public byte[]? Content { get; init; }

    /// <summary>The stress file that was read with it, if any.</summary>
    public (string Name, byte[] Content)? Stress { get; init; }

    /// <summary>The options that the file was read with, as the form's fields.</summary>
    public IReadOnlyList<(string Name, object? Value)> Options { get; init; } = [];

    /// <summary>For a copy: the version of the assembly that it was made from.</summary>
    public long? CopiedChangeId { get; init; }

    /// <summary>Null while the file is refused.</summary>
    public BomState? State => _state;

    public void Replace(BomState? seen, BomFile file, bool corrected)
    {
        if (
            !ReferenceEquals(
                Interlocked.CompareExchange(ref _state, new BomState(file, (seen?.Version ?? 0) + 1, corrected), seen),
                seen
            )
        )
        {
            throw Changed();
        }
    }

    public static ConflictException Changed() =>
        new(
            "These lines have changed since the page was shown, and nothing was applied. "
                + "Look at them again, and repeat your change."
        );
}

/// <summary>Keeps open bills of materials in memory, each for the session that opened it and no other.</summary>
internal sealed class OpenBoms(WebOptions options)
{
    public const int MostFileBytes = 16 << 20;
    public const int MostLines = 50_000;

    private const long CapacityBytes = 512L << 20;
    private const int BytesPerLine = 1500;
    private const int BytesPerDesignator = 48;

    private readonly ExpiringStore<OpenBom> _boms = new(options.Clock, TimeSpan.FromHours(8), CapacityBytes);

    /// <returns>Its name in addresses.</returns>
    public string Add(OpenBom bom) =>
        _boms.Add(
            bom,
            BytesPerLine
                + (bom.Content?.Length ?? 0)
                + (bom.Stress?.Content.Length ?? 0)
                + (
                    bom.State?.File.Lines.Sum(line =>
                        BytesPerLine + ((long)BytesPerDesignator * line.Designators.Length)
                    ) ?? 0
                )
        );

    public OpenBom Get(string id, Visitor visitor) =>
        _boms.Find(id) is { } bom && bom.Owner == visitor
            ? bom
            : throw new NotFoundException(
                "This bill of materials is not open in your session, or no longer. "
                    + "Drop the file again; storing it as an assembly keeps it."
            );

    public void Close(string id) => _boms.Take(id);

    public List<(string Name, OpenBom Value)> Of(Visitor visitor) =>
        _boms.List().FindAll(pair => pair.Value.Owner == visitor && pair.Value.State is not null);
}
