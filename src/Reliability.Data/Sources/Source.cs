using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Rates;

[Table("source"), Comment("Named origins of rates.")]
public sealed record Source : Versioned
{
    [Key, Required, Text(200), Comment("Short name.")]
    public string Name { get; set; } = "";

    [Text(500), Comment("Full title.")]
    public string? Title { get; set; }

    [Text, Comment("Where the data comes from, how old it is, and why it is fit for use (D.2).")]
    public string? Provenance { get; set; }

    [SqlDefault("true"), Comment("False switches the source off: its rates are passed over.")]
    public bool Enabled { get; set; } = true;

    [Comment("True: its handbook rates count only where a policy lists the source, or a request names it.")]
    public bool? OnlyIfNamed { get; set; }

    [Text(500), Comment("What every output that names the source says of it, such as that it is second-hand.")]
    public string? Caveat { get; set; }
}

[Table("handbook"), Comment("The sources of reliability data that Table D.1 names.")]
internal sealed record Handbook : ReferenceData
{
    [Key, Required, Text(500), Comment("Name.")]
    public string Name { get; set; } = "";

    [Text(500), Comment("The equipment that it covers.")]
    public string? Covers { get; set; }

    [Text(200), Comment("The source in this database that holds some of its rates.")]
    public string? Source { get; set; }
}
