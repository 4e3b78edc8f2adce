namespace Reliability.Data.FieldData;

/// <summary>What a job did. The counts are those of <c>rel.field_jobs</c>.</summary>
public sealed record FieldImportReport
{
    /// <summary>Null for a dry run.</summary>
    public long? JobId { get; init; }

    /// <summary>
    /// <c>done</c>, or <c>duplicate</c> where an earlier job stored the same file with the same options.
    /// </summary>
    public string Status { get; init; } = "done";

    public string? Kind { get; init; }

    public string File { get; init; } = "";

    public long? RowsRead { get; init; }

    public long? RowsRejected { get; init; }

    public long? RecordsNew { get; init; }

    public long? RecordsRevised { get; init; }

    public long? RecordsUnchanged { get; init; }

    /// <summary>What the good rows add up to, in words, or why nothing was stored.</summary>
    public string? Message { get; init; }

    /// <summary>Column to header.</summary>
    public IReadOnlyDictionary<string, string> Mapping { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
