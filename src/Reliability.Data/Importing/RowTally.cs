namespace Reliability.Data.Importing;

/// <summary>What a row that is not blank turns out to be.</summary>
internal enum RowKind
{
    Line,
    Title,
    Header,
    Total,
    Comment,

    /// <summary>More designators of the line above.</summary>
    Continuation,

    /// <summary>A second source for the line above.</summary>
    Alternative,

    /// <summary>The parent of other rows in a multi-level list.</summary>
    Assembly,

    /// <summary>Something that is measured, not counted.</summary>
    Material,

    /// <summary>A line that a later table lists again.</summary>
    Repetition,
}

/// <summary>Counts a file's rows by kind, so that none can vanish.</summary>
internal sealed class RowTally
{
    private static readonly string[] Names =
    [
        "line",
        "title",
        "header",
        "total",
        "comment",
        "continuation",
        "alternative",
        "assembly",
        "material",
        "repetition",
    ];

    private readonly int[] counts = new int[Names.Length];

    /// <summary>Begins with the rows down to the header.</summary>
    public RowTally(TableLayout layout)
    {
        Array.ForEach(layout.Titles, row => Add(Footers.IsComment(row) ? RowKind.Comment : RowKind.Title));
        Add(RowKind.Header, layout.HeaderRows.Length);
    }

    public void Add(RowKind kind, int rows = 1) => counts[(int)kind] += rows;

    /// <summary>Moves rows that were taken for lines to another kind.</summary>
    public void Move(RowKind kind, int rows = 1)
    {
        Add(RowKind.Line, -rows);
        Add(kind, rows);
    }

    public Dictionary<string, int> ToDictionary()
    {
        Dictionary<string, int> byName = [];
        for (var i = 0; i < counts.Length; i++)
        {
            if (counts[i] > 0)
            {
                byName[Names[i]] = counts[i];
            }
        }

        return byName;
    }

    /// <summary>"5 rows: 3 lines, 1 header, 1 total".</summary>
    public override string ToString() =>
        $"{counts.Sum()} rows: " + string.Join(", ", ToDictionary().Select(kind => Counted(kind.Key, kind.Value)));

    private static string Counted(string name, int count) =>
        count == 1 ? $"1 {name}"
        : name == "assembly" ? $"{count} assemblies"
        : $"{count} {name}s";
}
