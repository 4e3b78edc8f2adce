using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// Gives a serial, return id or batch one spelling, however a spreadsheet has re-saved it: without spaces, in one
/// Unicode form, and if it is a number without leading zeros or decimals.
/// </summary>
internal sealed partial class RecordKeys
{
    private static readonly SearchValues<char> Plain = SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_/#");

    /// <summary>Unicode never changes a decomposition, so one reading serves every database.</summary>
    private static RecordKeys? _loaded;

    private readonly Dictionary<char, string> _decompositions;

    private RecordKeys(Dictionary<char, string> decompositions) => _decompositions = decompositions;

    /// <summary>The runtime normalises nothing without ICU, so the compatibility forms come from the server.</summary>
    public static async Task<RecordKeys> LoadAsync(Session session)
    {
        if (_loaded is not null)
        {
            return _loaded;
        }

        // Between the blocks lie ideographs, which have no other form, Hangul syllables and surrogates.
        var pairs = await session.TextsAsync(
            """
            SELECT string_agg(chr(n) || normalize(chr(n), NFKD), E'\n')
            FROM (VALUES (160, 13311), (63744, 65519)) block (low, high), generate_series(low, high) n
            WHERE getdatabaseencoding() = 'UTF8' AND chr(n) IS NOT NFKD NORMALIZED HAVING count(*) > 0
            """
        );
        return pairs is [var all]
            ? _loaded = new RecordKeys(all.Split('\n').ToDictionary(pair => pair[0], pair => pair[1..]))
            : new RecordKeys([]);
    }

    /// <summary>The key of a name in upper case: the same instance where it is its own key.</summary>
    public string Of(string name)
    {
        if (name is [not '0', ..] && !name.AsSpan().ContainsAnyExcept(Plain))
        {
            return name;
        }

        var key = Ascii.IsValid(name) ? name : string.Concat(name.Select(Decompose));
        key = key.Replace(" ", "", StringComparison.Ordinal).Replace("\n", "", StringComparison.Ordinal);
        return key is ['\'' or (>= '0' and <= '9'), ..] && Number().Match(key) is { Success: true } number
            ? number.Groups[1].Value
            : key;
    }

    /// <summary>The row's name and its key. Null where it has none, or one that is spoilt.</summary>
    public RecordKey? Read(TableRow row, string column)
    {
        if (row.Name(column) is not { } name)
        {
            return null;
        }

        var key = Of(name);
        if (ReferenceEquals(key, name) && name[0] > '9')
        {
            return new RecordKey(key, null);
        }

        if (Rounded().IsMatch(key))
        {
            row.Refuse(
                column,
                $"{CellText.Quote(name)} is a long number that a spreadsheet has rounded, so it names no one record. "
                    + "Export the file again, with this column as text."
            );
            return null;
        }

        return new RecordKey(key, key == name ? null : name);
    }

    [GeneratedRegex(@"^'?0*([0-9]+)(?:[.,]0+)?$")]
    private static partial Regex Number();

    // Spreadsheets round from twelve digits on. Below that, other programs write an exact 100000 as 1E+05.
    [GeneratedRegex(@"^[0-9](?:[.,][0-9]+)?E\+(?:1[1-9]|[2-9][0-9])$")]
    private static partial Regex Rounded();

    // The Unicode Standard, 3.12: a syllable is a leading consonant, a vowel, and perhaps a trailing consonant.
    private static string DecomposeHangul(int syllable)
    {
        var (leading, vowel, trailing) = (syllable / 588, syllable % 588 / 28, syllable % 28);
        var open = $"{(char)(0x1100 + leading)}{(char)(0x1161 + vowel)}";
        return trailing == 0 ? open : open + (char)(0x11A7 + trailing);
    }

    private string Decompose(char letter) =>
        letter is >= '\uAC00' and <= '\uD7A3'
            ? DecomposeHangul(letter - '\uAC00')
            : _decompositions.GetValueOrDefault(letter) ?? $"{letter}";
}

/// <summary>A name as it is compared, and as it was written where that differs.</summary>
internal readonly record struct RecordKey(string Key, string? Written);
