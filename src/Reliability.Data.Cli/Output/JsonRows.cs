using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Reliability.Data.Cli.Output;

/// <summary>Writes rows as a JSON array of objects, bit by bit, so that a long one needs no copy in memory.</summary>
internal static class JsonRows
{
    private const int PieceBytes = 1 << 14;

    public static void Write(
        TextWriter writer,
        IReadOnlyList<string> headers,
        IEnumerable<IReadOnlyList<object?>> rows,
        JsonSerializerOptions options
    )
    {
        JsonEncodedText[] names = [.. headers.Select(header => JsonEncodedText.Encode(header, options.Encoder))];
        var piece = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(
            piece,
            new()
            {
                Encoder = options.Encoder,
                Indented = options.WriteIndented,
                NewLine = options.NewLine,
            }
        );
        json.WriteStartArray();
        foreach (var row in rows)
        {
            WriteRow(json, names, row, options);
            if (piece.WrittenCount + json.BytesPending >= PieceBytes)
            {
                PassOn(json, piece, writer);
            }
        }

        json.WriteEndArray();
        PassOn(json, piece, writer);
        writer.WriteLine();
    }

    private static void WriteRow(
        Utf8JsonWriter json,
        JsonEncodedText[] names,
        IReadOnlyList<object?> row,
        JsonSerializerOptions options
    )
    {
        json.WriteStartObject();
        for (var i = 0; i < names.Length; i++)
        {
            switch (row[i])
            {
                case null or string:
                    json.WriteString(names[i], (string?)row[i]);
                    break;
                case long whole:
                    json.WriteNumber(names[i], whole);
                    break;
                case var other:
                    json.WritePropertyName(names[i]);
                    JsonSerializer.Serialize(json, other, options);
                    break;
            }
        }

        json.WriteEndObject();
    }

    // Pieces end between tokens, so no character is cut in two.
    private static void PassOn(Utf8JsonWriter json, ArrayBufferWriter<byte> piece, TextWriter writer)
    {
        json.Flush();
        writer.Write(Encoding.UTF8.GetString(piece.WrittenSpan));
        piece.ResetWrittenCount();
    }
}
