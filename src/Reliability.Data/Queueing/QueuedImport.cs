using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Validation;

namespace Reliability.Data.Queueing;

[
    Table("queued_import"),
    Index(nameof(State), nameof(Id)),
    Comment("Files that were uploaded to reldb serve, and what became of them.")
]
internal sealed record QueuedImport
{
    [Comment("Number of the upload.")]
    public long Id { get; set; }

    [Text(500), Comment("The file's name.")]
    public string FileName { get; set; } = "";

    [Comment("The file. It is cleared once the import has ended.")]
    public byte[]? Content { get; set; }

    [Column(TypeName = "jsonb"), Comment("What the file holds, and how to read it.")]
    public string Order { get; set; } = "{}";

    [Comment("Who uploaded it. The import runs in this name.")]
    public string RequestedBy { get; set; } = "";

    [Comment("The uploader's role, which the import is held to. Null: that of the server's login.")]
    public string? RequestedAs { get; set; }

    [Comment("When it was uploaded.")]
    public DateTimeOffset RequestedAt { get; set; }

    [OneOf("queued", "running", "done", "failed"), Comment("How far the import is.")]
    public string State { get; set; } = "queued";

    [Comment("How often it was started. It is started again where a server died under it.")]
    public int Attempts { get; set; }

    [Comment("Rows read so far, for field data.")]
    public long? RowsRead { get; set; }

    [Comment("When it ended.")]
    public DateTimeOffset? FinishedAt { get; set; }

    [Column(TypeName = "json"), Comment("The import's report.")]
    public string? Result { get; set; }

    [Column(TypeName = "json"), Comment("Why it failed.")]
    public string? Problems { get; set; }
}
