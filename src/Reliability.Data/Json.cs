using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Reliability.Data;

/// <summary>One spelling of names for JSON, SQL columns and file headers: snake case.</summary>
public static class Json
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };

    internal static JsonSerializerOptions Sparse { get; } =
        new(Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static string NameOf(string property) => JsonNamingPolicy.SnakeCaseLower.ConvertName(property);

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    /// <summary>JSON without the properties that are null.</summary>
    public static string WriteSparse<T>(T value) => JsonSerializer.Serialize(value, Sparse);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;

    /// <summary>A <typeparamref name="T"/> with the properties of <paramref name="value"/> that it shares.</summary>
    public static T Recast<T>(object value) => Read<T>(JsonSerializer.Serialize(value, value.GetType(), Sparse));
}
