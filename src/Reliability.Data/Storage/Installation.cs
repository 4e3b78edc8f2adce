using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Validation;

namespace Reliability.Data.Storage;

[Table("installation"), Comment("One row: which program installed the functions and seed data.")]
[Check("one_row", "id", "The table holds one row.")]
internal sealed record Installation
{
    [Key, Comment("Always true.")]
    public bool Id { get; set; } = true;

    [Text(50), Comment("Version of the program.")]
    public string ProgramVersion { get; set; } = "";

    [Text(64), Comment("SHA-256 over the migration names, the SQL and the seed data.")]
    public string Fingerprint { get; set; } = "";

    [Comment("The shipped handbooks in the order that a new database prefers them.")]
    public string[] ShippedOrder { get; set; } = [];
}
