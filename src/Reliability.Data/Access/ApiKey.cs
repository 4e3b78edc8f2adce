using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Access;

[
    Table("api_key"),
    Index(nameof(SecretSha256), IsUnique = true),
    Comment("Keys of the admin API and the pages. The secret itself is not stored.")
]
internal sealed record ApiKey : Versioned
{
    [Key, Required, Text(100), Comment("Name, which goes into the audit trail.")]
    public string Name { get; set; } = "";

    [Required, OneOf("reader", "importer", "curator"), Comment("What the key may do.")]
    public string Role { get; set; } = "";

    [Text(64), Comment("SHA-256 of the secret, which is 256 random bits.")]
    public string SecretSha256 { get; set; } = "";

    [Comment("When the key was made.")]
    public DateTimeOffset CreatedAt { get; set; }

    [Comment("When the key was revoked.")]
    public DateTimeOffset? RevokedAt { get; set; }
}
