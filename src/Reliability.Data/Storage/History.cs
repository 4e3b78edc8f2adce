using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;

namespace Reliability.Data.Storage;

[Table("change", Schema = "history"), Comment("One row per transaction that changed a versioned table.")]
[Index(nameof(CommittedAt))]
internal sealed record Change
{
    [Comment("Number of the change.")]
    public long Id { get; set; }

    [Comment("When the transaction committed. Null only while it is open.")]
    public DateTimeOffset? CommittedAt { get; set; }

    [Comment("Who the application says made the change: a person or an API key.")]
    public string Actor { get; set; } = "";

    [Comment("The PostgreSQL login, which the application cannot choose.")]
    public string Login { get; set; } = "";

    [Comment("Why, where a reason was given.")]
    public string? Reason { get; set; }
}

[Table("row_version", Schema = "history"), Comment("Every version of a row that has since been changed or deleted.")]
[Index(nameof(TableName), nameof(ReplacedIn))]
internal sealed record RowVersion
{
    [Comment("Number of the version.")]
    public long Id { get; set; }

    [Comment("The table in schema data.")]
    public string TableName { get; set; } = "";

    [Comment("The change that wrote this version.")]
    public long CreatedIn { get; set; }

    [Comment("The change that replaced or deleted it.")]
    public long ReplacedIn { get; set; }

    [Comment("Whether the row was deleted, not updated.")]
    public bool Deleted { get; set; }

    [Column(TypeName = "jsonb"), Comment("The row as it was.")]
    public string OldRow { get; set; } = "{}";
}
