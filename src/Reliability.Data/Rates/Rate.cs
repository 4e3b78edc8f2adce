using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.StressModels;
using Reliability.Data.Validation;

namespace Reliability.Data.Rates;

[
    Table("rate"),
    Comment(
        "Failure rates as they were stated (Table C.1). "
            + "A row is never overwritten or deleted: only its status moves on."
    )
]
[Index(nameof(Fingerprint)), Index(nameof(Status), nameof(Id))]
[
    References(nameof(PartId), typeof(Part)),
    References(nameof(ComponentType), typeof(ComponentType)),
    References(nameof(Source), typeof(Source))
]
[References(nameof(Environment), typeof(OperatingEnvironment)), References(nameof(StressModel), typeof(StressModel))]
[References(nameof(SupersedesId), typeof(Rate)), References(nameof(PriorRateId), typeof(Rate))]
[Check("subject", "(part_id IS NULL) <> (component_type IS NULL)", "A rate is for one part or for one type.")]
[Check(
    "known_unit",
    "unit IN ('FIT', 'per 10^6 h', '1/h', '%/1000 h', '%/year', 'MTBF hours', 'per cycle')",
    "Use one of the units FIT, per 10^6 h, 1/h, %/1000 h, %/year, MTBF hours, per cycle."
)]
[Check(
    "variant_of_type",
    "part_id IS NULL OR variant IS NULL AND is_nearest IS NULL",
    "Only a rate for a type has a variant. Leave it blank for one part."
)]
[Check(
    "series",
    "CASE WHEN part_series IS NULL THEN series_manufacturer IS NULL ELSE part_id IS NULL END",
    "A rate is for one part or for a part_series, and only a series has a series_manufacturer. Clear one of them."
)]
[Check("dated", "issued_on IS NOT NULL OR source_class = 'handbook'", "Give issued_on.")]
[Check("validity", "valid_until >= issued_on", "valid_until must not lie before issued_on.")]
[Check("data_period", "data_until >= data_from", "data_until must not lie before data_from.")]
[Check("interval", "interval_to_hours > interval_from_hours", "interval_to_hours must lie after interval_from_hours.")]
[Check("limits", "upper_limit_fit >= lower_limit_fit", "upper_limit_fit must not lie below lower_limit_fit.")]
[Check("band", "size_up_to > size_above", "size_up_to must lie above size_above.")]
[Check(
    "one_temperature",
    "stated_at_c IS NULL OR stated_ambient_c IS NULL",
    "Give stated_at_c or stated_ambient_c, not both."
)]
[Check(
    "ended_at_failure",
    "NOT failure_terminated OR coalesce(failures, 0) > 0",
    "A test that ended at a failure has at least one."
)]
[Check(
    "expected_value",
    "basis <> 'handbook' OR confidence_level IS NULL",
    "A handbook's expected value has no confidence level (C.4): leave it blank, or set basis to test or field."
)]
public sealed record Rate : RateStatement, IVersioned
{
    [Comment("Number of the rate.")]
    public long Id { get; set; }

    [Comment("The part, for a rate of one part.")]
    public long? PartId { get; set; }

    [Text(100), Comment("The type, for a rate of a whole type and the types under it, or of a series.")]
    public string? ComponentType { get; set; }

    [Generated(
        "CASE unit WHEN 'FIT' THEN failure_rate WHEN 'per 10^6 h' THEN failure_rate * 1e3 "
            + "WHEN '%/1000 h' THEN failure_rate * 1e4 "
            + "WHEN '%/year' THEN failure_rate * 1e7 / 8760 "
            + "WHEN 'MTBF hours' THEN 1e9 / nullif(failure_rate, 0) ELSE failure_rate * 1e9 END"
    )]
    [Comment("The figure in FIT. For a rate per cycle: at one cycle per hour.")]
    public double? StatedFit { get; set; }

    [Positive, Comment("Restates the figure at 50 % confidence (B.2.6.3). Null: used as stated.")]
    public double? ConfidenceFactor { get; set; }

    [Comment("The rate that served as the prior of a gamma-Poisson blend.")]
    public long? PriorRateId { get; set; }

    [Positive, Comment("The weight of that prior, as a number of failures.")]
    public double? PriorWeightFailures { get; set; }

    [Comment("The rate that this one revises. Approving this one supersedes it.")]
    public long? SupersedesId { get; set; }

    [Text(200), Comment("Identifies the statement, so that importing, deriving or seeding it again stores nothing.")]
    public string? Fingerprint { get; set; }

    [Text(300), Comment("For a rate that ships with the product: its place in the seed data.")]
    public string? SeedKey { get; set; }

    [Comment("True where the handbook has no row for the type, and this is the figure of its nearest equivalent.")]
    public bool? IsNearest { get; set; }

    [Text, Comment("The file and row that the rate was read from.")]
    public string? ImportedFrom { get; set; }

    [Text, Comment("Why approving this rate takes an explicit override.")]
    public string? Objection { get; set; }

    [SqlDefault("false"), Comment("Whether the approver overrode the objection.")]
    public bool Overridden { get; set; }

    [
        Text,
        Comment("A doubt that arose after storage, such as retracted evidence. Shown on every line that uses the rate.")
    ]
    public string? Flag { get; set; }

    [
        OneOf("draft", "approved", "rejected", "superseded", "withdrawn"),
        SqlDefault("'draft'"),
        Comment("Draft, then approved or rejected; approved, then superseded or withdrawn.")
    ]
    public string Status { get; set; } = "draft";

    [Text, Comment("Why the rate was approved or rejected.")]
    public string? DecisionReason { get; set; }

    [Text, Comment("Why the rate was superseded or withdrawn.")]
    public string? RetirementReason { get; set; }

    [DatabaseGenerated(DatabaseGeneratedOption.Computed), Comment("Date of storage. Set by a trigger.")]
    public DateTimeOffset StoredAt { get; set; }

    [DatabaseGenerated(DatabaseGeneratedOption.Computed), Comment("Who stored the rate. Set by a trigger.")]
    public string StoredBy { get; set; } = "";

    [
        DatabaseGenerated(DatabaseGeneratedOption.Computed),
        Comment("When it was approved or rejected. Set by a trigger.")
    ]
    public DateTimeOffset? DecidedAt { get; set; }

    [DatabaseGenerated(DatabaseGeneratedOption.Computed), Comment("Who approved or rejected it. Set by a trigger.")]
    public string? DecidedBy { get; set; }

    [
        DatabaseGenerated(DatabaseGeneratedOption.Computed),
        Comment("When it was superseded or withdrawn. Set by a trigger.")
    ]
    public DateTimeOffset? RetiredAt { get; set; }

    [DatabaseGenerated(DatabaseGeneratedOption.Computed), Comment("Who superseded or withdrew it. Set by a trigger.")]
    public string? RetiredBy { get; set; }

    public long ChangeId { get; set; }
}
