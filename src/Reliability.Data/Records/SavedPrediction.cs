using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Records;

[Table("saved_prediction"), Comment("Frozen predictions with their inputs. A row never changes.")]
internal sealed record SavedPrediction : Versioned
{
    [Key, Text(200), Comment("Name.")]
    public string Name { get; set; } = "";

    [Text, Comment("Why this method and these sources were chosen (D.2).")]
    public string Justification { get; set; } = "";

    [Column(TypeName = "jsonb"), Comment("The request, with the lines of a bill of materials that is not stored.")]
    public string Request { get; set; } = "{}";

    [Column(TypeName = "json"), Comment("The result, as the command line prints it.")]
    public string Result { get; set; } = "{}";
}
