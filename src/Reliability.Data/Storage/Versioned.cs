using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Validation;

namespace Reliability.Data.Storage;

/// <summary>
/// A row whose earlier versions the database keeps.
/// Its table gets the history triggers and a view in schema <c>past</c>.
/// </summary>
public interface IVersioned
{
    /// <summary>The change that wrote this version. It also guards against overwriting somebody else's edit.</summary>
    long ChangeId { get; set; }
}

/// <inheritdoc cref="IVersioned"/>
public abstract record Versioned : IVersioned
{
    [NotImported]
    public long ChangeId { get; set; }
}

/// <summary>A row that either ships with the product or is a team's own. Seeding touches only the first kind.</summary>
[Check(
    "justified",
    "is_shipped OR justification IS NOT NULL",
    "Give a justification: IEC 61709, 5.2.1, asks for one with every model of your own."
)]
public abstract record ReferenceData : Versioned
{
    [
        NotImported,
        SqlDefault("false"),
        Comment(
            "True while the row is as the product ships it. "
                + "A team's edit clears this, and upgrades then leave the row alone."
        )
    ]
    public bool IsShipped { get; set; }

    [Text, Comment("Why the team uses this row (5.2.1).")]
    public string? Justification { get; set; }
}
