using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Keeps <see cref="BomLine.ReadFromText"/>, and the note that goes with each of its marks.</summary>
internal static partial class TextMarks
{
    private const int MostRemembered = 5_000;

    /// <summary>A mark and its note. A long list has few different ones, and its lines share them.</summary>
    private static readonly ConcurrentDictionary<Reading, string[]> WordsByReading = new();
    private static int remembered;

    /// <summary>Records that a rating was read out of a text.</summary>
    /// <param name="line">The line that now has the rating.</param>
    /// <param name="column">The rating.</param>
    /// <param name="value">Its value.</param>
    /// <param name="origin">Which text, in words. Null for what needs no note, such as the ohms of a resistor.</param>
    public static void Add(BomLine line, string column, object value, string? origin)
    {
        var key = new Reading(column, value, origin);
        if (!WordsByReading.TryGetValue(key, out var words))
        {
            var text = CsvText.Format(value);
            words = [Mark(column, text), $"{column} taken as {text} from the {origin}"];
            if (remembered < MostRemembered && WordsByReading.TryAdd(key, words))
            {
                Interlocked.Increment(ref remembered);
            }
        }

        line.ReadFromText = [.. line.ReadFromText, words[0]];
        line.Notes = origin is null ? line.Notes : [.. line.Notes, words[1]];
    }

    /// <summary>Records that somebody has now stated the rating.</summary>
    public static void Remove(BomLine line, string column)
    {
        line.ReadFromText = Without(line.ReadFromText, $"{column}=");
        line.Notes = Without(line.Notes, $"{column} taken as ");
    }

    /// <summary>The marks of a line in the format of 0.1.0, which has only the notes.</summary>
    public static string[] Upgrade(string[]? notes) =>
        notes is null or []
            ? []
            :
            [
                .. notes
                    .Select(note => NoteOfFirstFormat().Match(note ?? ""))
                    .Where(match => match.Success)
                    .Select(match => Mark(match.Groups[1].Value, match.Groups[2].Value)),
            ];

    // The engine compares a mark with the number as PostgreSQL writes it, which has a small e.
    private static string Mark(string column, string value) => $"{column}={value.ToLowerInvariant()}";

    private static string[] Without(string[] texts, string start) =>
        Array.FindAll(texts, text => !text.StartsWith(start, StringComparison.Ordinal));

    [GeneratedRegex(@"^(pins|elements|memory_bits|rated_voltage_v|rated_current_a|rated_power_w) taken as (\S+) from")]
    private static partial Regex NoteOfFirstFormat();

    private sealed record Reading(string Column, object Value, string? Origin);
}
