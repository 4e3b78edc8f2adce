using System.Collections.Concurrent;
using System.Globalization;
using Reliability.Data.Catalog;

namespace Reliability.Data.Classification;

/// <summary>
/// Reads what a part number codes, by the layouts in <c>seed-data/part-numbers</c>. A layout is a pattern of single
/// characters, with fields in braces: a table of <c>codes.csv</c>, or a notation of <see cref="Notation"/>.
/// It must fit the beginning of the number. A hyphen in it may be missing there.
/// </summary>
internal static class NumberLayouts
{
    private const string Folder = "seed-data/part-numbers/";
    private const int MostRemembered = 20_000;

    private static readonly Lazy<List<Layout>> Layouts = new(Load);
    private static readonly ConcurrentDictionary<string, Reading> ReadingByNumber = new();
    private static int remembered;

    /// <summary>The columns that the number gives, for a part of this type. Null where no layout fits.</summary>
    public static IReadOnlyDictionary<string, string>? Read(string number, string type)
    {
        if (ReadingByNumber.TryGetValue(number, out var known) && known.Type == type)
        {
            return known.Columns;
        }

        var text = number.ToUpperInvariant();
        Dictionary<string, string> found = [];
        var fits = Layouts.Value.Exists(layout =>
            ComponentType.IsWithin(type, layout.Family) && Fits(layout, 0, text, 0, found)
        );
        var reading = new Reading(type, fits ? found : null);
        if (remembered < MostRemembered && ReadingByNumber.TryAdd(number, reading))
        {
            Interlocked.Increment(ref remembered);
        }

        return reading.Columns;
    }

    private static List<Layout> Load()
    {
        Dictionary<string, CodeTable> tables = [];
        foreach (var row in ShippedData.Rows($"{Folder}codes.csv", "table", "column", "codes"))
        {
            tables[row[0]] = new CodeTable(row[1], Array.ConvertAll(row[2].Split(' '), code => code.Split('=')));
        }

        List<Layout> layouts = [];
        foreach (var row in ShippedData.Rows($"{Folder}layouts.csv", "family", "layout"))
        {
            foreach (var layout in row[1].Split('|'))
            {
                // Cut at the braces, the odd pieces are fields.
                var pieces = layout.Split('{', '}');
                layouts.Add(new Layout(row[0], pieces, Array.ConvertAll(pieces, tables.GetValueOrDefault)));
            }
        }

        return layouts;
    }

    private static bool Fits(Layout layout, int piece, string text, int at, Dictionary<string, string> found)
    {
        if (piece == layout.Pieces.Length)
        {
            return true;
        }

        var name = layout.Pieces[piece];
        if (piece % 2 == 0)
        {
            return After(name, text, at) is >= 0 and var next && Fits(layout, piece + 1, text, next, found);
        }

        if (layout.Tables[piece] is { } table)
        {
            foreach (var code in table.Codes)
            {
                if (text.AsSpan(at).StartsWith(code[0]) && Takes(code[0].Length, table.Column, code[^1]))
                {
                    return true;
                }
            }

            return false;
        }

        return Notation.Read(name, text.AsSpan(at)) is { } field
            && Takes(field.Length, field.Column, field.Value.ToString(CultureInfo.InvariantCulture));

        bool Takes(int length, string column, string value)
        {
            var fits = Fits(layout, piece + 1, text, at + length, found);
            if (fits && column.Length > 0)
            {
                found[column] = value;
            }

            return fits;
        }
    }

    /// <summary>The place in the text after these characters, or -1.</summary>
    private static int After(string pattern, string text, int at)
    {
        for (var p = 0; p < pattern.Length; )
        {
            if (at < text.Length && Glob.Step(pattern, p, text[at]) is > 0 and var next)
            {
                (p, at) = (next, at + 1);
            }
            else if (pattern[p++] != '-')
            {
                return -1;
            }
        }

        return at;
    }

    /// <param name="Column">What its codes give. Empty: nothing.</param>
    /// <param name="Codes">Each code, and its meaning where that is written otherwise.</param>
    private sealed record CodeTable(string Column, string[][] Codes);

    private sealed record Reading(string Type, Dictionary<string, string>? Columns);

    private sealed record Layout(string Family, string[] Pieces, CodeTable?[] Tables);
}
