using System.Globalization;
using Microsoft.OpenApi;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;

namespace Reliability.Data.Web.Api;

/// <summary>Offers each <see cref="FieldImportOption"/> in the query of an upload.</summary>
internal sealed class FieldQuery(IQueryCollection query) : IFieldOptionValues
{
    /// <summary>
    /// A query ignores case, but clients that are generated from the description know these spellings.
    /// </summary>
    private static readonly string[] ReleasedNames =
    [
        "Ambient",
        "Assembly",
        "Basis",
        "Batch",
        "Cutoff",
        "Environment",
        "Kind",
        "Manufacturer",
        "Part",
        "Period",
        "Type",
    ];

    /// <summary>Adds the options to the description of a route.</summary>
    public static void Describe(OpenApiOperation operation)
    {
        operation.Parameters ??= [];
        foreach (var option in FieldImportOption.All)
        {
            var released = Array.Find(ReleasedNames, name => Json.NameOf(name) == option.Name);
            operation.Parameters.Add(
                new OpenApiParameter
                {
                    Name = released ?? option.Name,
                    In = ParameterLocation.Query,
                    Description = option.Help,
                    Schema = SchemaOf(option.Takes),
                }
            );
        }
    }

    public string? Text(FieldImportOption given) => query[given.Name];

    public double? Number(FieldImportOption given) =>
        Parse<double>(given, "55.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null
        );

    public DateOnly? Day(FieldImportOption given) =>
        Parse<DateOnly>(given, "2026-03-31", text =>
            DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day) ? day : null
        );

    public IReadOnlyDictionary<string, string> Pairs(FieldImportOption given) =>
        TableOptions.Pairs(query[given.Name].OfType<string>(), given.Name);

    public bool Flag(FieldImportOption given) =>
        Parse<bool>(given, "true or false", text => bool.TryParse(text, out var flag) ? flag : null) ?? false;

    private static OpenApiSchema SchemaOf(FieldOptionValue value) =>
        value switch
        {
            FieldOptionValue.Number => new() { Type = JsonSchemaType.Number, Format = "double" },
            FieldOptionValue.Flag => new() { Type = JsonSchemaType.Boolean },
            FieldOptionValue.Pairs => new() { Type = JsonSchemaType.Array, Items = SchemaOf(FieldOptionValue.Text) },
            _ => new() { Type = JsonSchemaType.String },
        };

    private T? Parse<T>(FieldImportOption given, string example, Func<string, T?> parse)
        where T : struct =>
        Text(given) is not { } text
            ? null
            : parse(text) ?? throw new BadHttpRequestException($"Write {given.Name} as {example}.");
}
