using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using System.Reflection;
using Microsoft.EntityFrameworkCore;

namespace Reliability.Data.Storage;

/// <summary>The SQL names of an entity, read from its attributes, for set-based statements.</summary>
/// <param name="Name">The table in schema <c>data</c>.</param>
/// <param name="Keys">The primary key's columns.</param>
/// <param name="Columns">The columns that a writer supplies.</param>
internal sealed record TableMap(string Name, IReadOnlyList<string> Keys, IReadOnlyList<string> Columns)
{
    public static TableMap Of(Type entity)
    {
        var properties = entity.GetProperties().Where(property => property.CanWrite).ToList();
        var keys = entity.GetCustomAttribute<PrimaryKeyAttribute>()?.PropertyNames
            ?? [properties.FirstOrDefault(property => property.IsDefined(typeof(KeyAttribute)))?.Name ?? "Id"];
        var supplied = properties.Where(property =>
            property.Name is not (nameof(IVersioned.ChangeId) or nameof(ReferenceData.IsShipped))
            && !(property.Name == "Id" && property.PropertyType == typeof(long))
            && !property.IsDefined(typeof(GeneratedAttribute))
            && !property.IsDefined(typeof(DatabaseGeneratedAttribute))
        );
        return new TableMap(
            entity.GetCustomAttribute<TableAttribute>()!.Name,
            [.. keys.Select(Json.NameOf)],
            [.. supplied.Select(property => Json.NameOf(property.Name))]
        );
    }

    /// <summary>The rows of the JSON parameter <c>@rows</c>, as a FROM item.</summary>
    public string JsonRows => $"json_populate_recordset(NULL::data.{Name}, @rows::json)";

    public static string List(IEnumerable<string> columns, string prefix = "") =>
        string.Join(", ", columns.Select(column => $"{prefix}\"{column}\""));
}
