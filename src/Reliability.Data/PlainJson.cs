using System.Buffers;
using System.Collections.Concurrent;
using System.Reflection;
using System.Text;
using System.Text.Json;

namespace Reliability.Data;

/// <summary>
/// The JSON of <see cref="Json"/>, for the records that every prediction sends and receives. The serializer compiles
/// code for each property before its first use, which costs a short run more than the prediction. So plain values are
/// copied here, and only other ones go to the serializer. Its attributes are not read, and an accessor that uses
/// <c>field</c> is passed by: give such a property a field of its own.
/// </summary>
internal static class PlainJson
{
    private static readonly ConcurrentDictionary<Type, Dictionary<string, Member>> MembersByType = new();

    public static T Read<T>(string json)
        where T : class, new()
    {
        using var document = JsonDocument.Parse(json);
        return (T)Read(document.RootElement, typeof(T));
    }

    /// <summary>An array of the records, without the properties that are null.</summary>
    public static string WriteSparse<T>(IEnumerable<T> records)
        where T : class =>
        Write(writer =>
        {
            writer.WriteStartArray();
            foreach (var record in records)
            {
                WriteRecord(writer, record, MembersOf(typeof(T)));
            }

            writer.WriteEndArray();
        });

    public static string WriteTexts(string[] texts) => Write(writer => WriteValue(writer, texts));

    private static object Read(JsonElement json, Type type)
    {
        var members = MembersOf(type);
        var record = Activator.CreateInstance(type)!;
        foreach (var field in json.EnumerateObject())
        {
            if (members.TryGetValue(field.Name, out var member))
            {
                member.Set(record, ReadValue(field.Value, member.Type));
            }
        }

        return record;
    }

    private static string Write(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            write(writer);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void WriteRecord(Utf8JsonWriter writer, object record, Dictionary<string, Member> members)
    {
        writer.WriteStartObject();
        foreach (var (name, member) in members)
        {
            if (member.Get(record) is { } value)
            {
                writer.WritePropertyName(name);
                WriteValue(writer, value);
            }
        }

        writer.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter writer, object value)
    {
        switch (value)
        {
            case string text:
                writer.WriteStringValue(text);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case int whole:
                writer.WriteNumberValue(whole);
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case string[] texts:
                writer.WriteStartArray();
                Array.ForEach(texts, writer.WriteStringValue);
                writer.WriteEndArray();
                break;
            default:
                JsonSerializer.Serialize(writer, value, Json.Sparse);
                break;
        }
    }

    private static object? ReadValue(JsonElement value, Type type) =>
        value.ValueKind == JsonValueKind.Null && (!type.IsValueType || Nullable.GetUnderlyingType(type) is not null)
            ? null
            : ReadPlain(value, Nullable.GetUnderlyingType(type) ?? type) ?? value.Deserialize(type, Json.Options);

    private static object? ReadPlain(JsonElement value, Type type) =>
        type == typeof(string) ? value.GetString()
        : type == typeof(long) ? value.GetInt64()
        : type == typeof(double) ? value.GetDouble()
        : type == typeof(DateTimeOffset) ? value.GetDateTimeOffset()
        : type == typeof(IReadOnlyList<string>) ? ReadList(value, item => item.GetString())
        : type == typeof(IReadOnlyList<int>) ? ReadList(value, item => item.GetInt32())
        : type == typeof(JsonElement) ? value.Clone()
        : type == typeof(IReadOnlyDictionary<string, string>) ? ReadDictionary(value, item => item.GetString())
        : type == typeof(IReadOnlyDictionary<string, double>) ? ReadDictionary(value, item => item.GetDouble())
        : type.GenericTypeArguments is [var item] && item.IsDefined(typeof(PlainRecordAttribute))
            ? ReadRecords(value, item)
        : null;

    private static Array ReadRecords(JsonElement array, Type type)
    {
        var records = Array.CreateInstance(type, array.GetArrayLength());
        for (var index = 0; index < records.Length; index++)
        {
            records.SetValue(Read(array[index], type), index);
        }

        return records;
    }

    private static List<T> ReadList<T>(JsonElement array, Func<JsonElement, T> read)
    {
        List<T> items = [];
        foreach (var item in array.EnumerateArray())
        {
            items.Add(read(item));
        }

        return items;
    }

    private static Dictionary<string, T> ReadDictionary<T>(JsonElement map, Func<JsonElement, T> read)
    {
        Dictionary<string, T> items = [];
        foreach (var field in map.EnumerateObject())
        {
            items[field.Name] = read(field.Value);
        }

        return items;
    }

    private static Dictionary<string, Member> MembersOf(Type type) =>
        MembersByType.GetOrAdd(type, static type =>
            type.GetProperties()
                .Where(property => property.CanWrite)
                .ToDictionary(property => Json.NameOf(property.Name), property => new Member(property))
        );

    /// <summary>A property, reached through its backing field where it has one: that needs no compiled stub.</summary>
    private sealed class Member(PropertyInfo property)
    {
        private readonly FieldInfo? _field = property.DeclaringType!.GetField(
            $"<{property.Name}>k__BackingField",
            BindingFlags.Instance | BindingFlags.NonPublic
        );

        public Type Type => property.PropertyType;

        public object? Get(object record) => _field is null ? property.GetValue(record) : _field.GetValue(record);

        public void Set(object record, object? value)
        {
            if (_field is null)
            {
                property.SetValue(record, value);
            }
            else
            {
                _field.SetValue(record, value);
            }
        }
    }
}

/// <summary>A record that <see cref="PlainJson"/> reads itself where it stands in a list.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PlainRecordAttribute : Attribute;
