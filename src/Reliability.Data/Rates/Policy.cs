using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Rates;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Precedence;

[Table("policy"), Comment("Named rules for choosing among rates. The one called default applies where none is named.")]
[References(nameof(OnlySource), typeof(Source))]
[Check("one_restriction", "only_source IS NULL OR handbook IS NULL", "Give only_source or handbook, not both.")]
public sealed record Policy : Versioned
{
    public const string Default = "default";

    [Key, Required, Text(200), Comment("Name.")]
    public string Name { get; set; } = "";

    [Comment("Order of preference among sources of one class. Others come last, unless they are only_if_named.")]
    public string[] SourceOrder { get; set; } = [];

    [Text(200), Comment("Use this source and no other.")]
    public string? OnlySource { get; set; }

    [Text(200), Comment("Admit this handbook and no other. The team's and manufacturers' rates still win.")]
    public string? Handbook { get; set; }

    [Comment("True: a handbook's own row for a type comes before another handbook's nearest equivalent.")]
    public bool? NearestLast { get; set; }

    [Within(0, 1000, ExcludeLowest = true), Comment("Pass over data that is older than this, in years, or undated.")]
    public double? MaxAgeYears { get; set; }

    [Positive, Unit("h"), Comment("Pass over field and test rates with fewer component hours, or none stated.")]
    public double? MinComponentHours { get; set; }

    [Within(1, 1e9), Comment("Pass over field and test rates with fewer failures, or none stated.")]
    public int? MinFailures { get; set; }

    [Text, Comment("Why the team chooses this way (D.2).")]
    public string? Justification { get; set; }
}

[Table("review_policy"), Comment("One row: how rates are reviewed.")]
[Check("one_row", "id", "The table holds one row.")]
public sealed record ReviewPolicy : Versioned
{
    [Key, NotImported, Comment("Always true.")]
    public bool Id { get; set; } = true;

    [Required, Comment("Whether the approver must be neither the originator nor the one who stored the rate.")]
    public bool NeedsSecondPerson { get; set; }

    [
        NotImported,
        DatabaseGenerated(DatabaseGeneratedOption.Computed),
        Comment("The curator who proposes the opposite. Set it to any text: a trigger puts your name in.")
    ]
    public string? ChangeProposedBy { get; set; }
}
