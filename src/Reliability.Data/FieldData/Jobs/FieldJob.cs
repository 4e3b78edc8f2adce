using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Rates;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.FieldData;

[Table("field_job"), Index(nameof(FileSha256)), Comment("Every import of field data, whatever its outcome.")]
internal sealed record FieldJob : Versioned
{
    [Comment("Number of the job. A later job revises an earlier one.")]
    public long Id { get; set; }

    [
        OneOf("running", "done", "duplicate", "failed", "cancelled", "retracted"),
        SqlDefault("'running'"),
        Comment("Only the evidence of a job that is done counts.")
    ]
    public string Status { get; set; } = "running";

    [
        OneOf("totals", "lifetimes", "chart", "units", "returns"),
        Comment("The shape of the file. Null where it could not be read.")
    ]
    public string? Kind { get; set; }

    [Comment("The file as the user named it.")]
    public string File { get; set; } = "";

    [Comment("SHA-256 of the file's bytes.")]
    public string FileSha256 { get; set; } = "";

    [Column(TypeName = "jsonb"), Comment("What the user said about the file.")]
    public string Options { get; set; } = "{}";

    [Comment("Rows of data in the file.")]
    public long? RowsRead { get; set; }

    [Comment("Rows that were bad.")]
    public long? RowsRejected { get; set; }

    [Comment("Records that no earlier job stated. A record is a row, or a cell of a chart.")]
    public long? RecordsNew { get; set; }

    [Comment("Records that change what an earlier job stated.")]
    public long? RecordsRevised { get; set; }

    [Comment("Records that repeat what an earlier job stated.")]
    public long? RecordsUnchanged { get; set; }

    [Comment("What the good rows add up to, or why the job stored nothing.")]
    public string? Message { get; set; }

    [Comment("What was assumed, passed over or replaced.")]
    public string[] Warnings { get; set; } = [];

    [DatabaseGenerated(DatabaseGeneratedOption.Computed), Comment("When the job began. Set by a trigger.")]
    public DateTimeOffset StartedAt { get; set; }

    [DatabaseGenerated(DatabaseGeneratedOption.Computed), Comment("Who ran it. Set by a trigger.")]
    public string StartedBy { get; set; } = "";

    [DatabaseGenerated(DatabaseGeneratedOption.Computed), Comment("When it ended. Set by a trigger.")]
    public DateTimeOffset? FinishedAt { get; set; }

    [Text, Comment("Why the job was retracted.")]
    public string? RetractionReason { get; set; }

    [DatabaseGenerated(DatabaseGeneratedOption.Computed), Comment("When it was retracted. Set by a trigger.")]
    public DateTimeOffset? RetractedAt { get; set; }

    [DatabaseGenerated(DatabaseGeneratedOption.Computed), Comment("Who retracted it. Set by a trigger.")]
    public string? RetractedBy { get; set; }
}

[
    Table("rate_evidence"),
    PrimaryKey(nameof(RateId), nameof(JobId)),
    Comment("The jobs that each derived rate rests on.")
]
[References(nameof(RateId), typeof(Rate)), References(nameof(JobId), typeof(FieldJob))]
internal sealed record RateEvidence
{
    [Comment("The derived rate.")]
    public long RateId { get; set; }

    [Comment("The job.")]
    public long JobId { get; set; }

    [NotNegative, Comment("Component hours that the job gave to the rate, as observed.")]
    public double ComponentHours { get; set; }

    [NotNegative, Comment("Failures that the job gave to the rate.")]
    public long Failures { get; set; }
}
