using System.Globalization;
using Reliability.Data.Classification;

namespace Reliability.Data.Boms;

/// <summary>Reads a connector's number of pins, or a network's number of elements, from text.</summary>
internal static class PinCount
{
    private const int MostPins = 999;

    private static readonly HashSet<string> PinWords =
    [
        "P",
        "PIN",
        "PINS",
        "POS",
        "POSITION",
        "POSITIONS",
        "WAY",
        "WAYS",
        "POL",
        "POLIG",
        "POLE",
        "POLES",
        "CKT",
        "CIRCUITS",
        "CONTACTS",
        "BROCHES",
        "PINES",
        "POLI",
        "POLOS",
        "VIAS",
        "VIE",
        "ピン",
        "極",
    ];

    /// <summary>Rows times columns, as in 2x05, or null.</summary>
    public static int? OfGrid(string text)
    {
        var words = Words.Of(text);
        for (var i = 0; i < words.Length; i++)
        {
            var word = i + 2 < words.Length && words[i + 1] == "X" ? $"{words[i]}X{words[i + 2]}" : words[i];
            word = word.StartsWith("HEADER", StringComparison.Ordinal) ? word[6..] : word;

            // Sizes are written alike, but have a unit, a fraction or no short side.
            if (
                word.TrimEnd('P').Split('X') is [var a, var b, ..] parts
                && Count(a) is { } rows
                && Count(b) is { } columns
                && Math.Min(rows, columns) <= 4
                && (parts.Length == 2 || parts[2].Contains('.', StringComparison.Ordinal) && b.StartsWith('0'))
                && words.ElementAtOrDefault(i + 1) != "MM"
                && words.ElementAtOrDefault(i + 3) != "MM"
                && rows * columns <= MostPins
            )
            {
                return rows * columns;
            }
        }

        return null;
    }

    public static int? OfConnector(string text)
    {
        if (OfGrid(text) is { } grid)
        {
            return grid;
        }

        var words = Words.Of(WithoutSum(text));
        for (var i = 0; i < words.Length; i++)
        {
            var (word, next) = (words[i], words.ElementAtOrDefault(i + 1) ?? "");
            var digits = word.AsSpan().IndexOfAnyExceptInRange('0', '9');
            var count = word switch
            {
                _ when digits < 0 && PinWords.Contains(next) && next != "P" => Count(word),
                _ when digits > 0 && PinWords.Contains(word[digits..]) => Count(word[..digits]),
                [_, 'P', var contacts, 'C'] when digits == 1 => Count(contacts.ToString()),

                // JST's B4B-XH and SM04B-SRSS, and Eagle's MA06-2 and FE20-2.
                ['B' or 'S', .., 'B'] when next is "XH" or "PH" or "ZR" or "EH" or "VH" or "SRSS" or "GHS" => Count(
                    word[1..^1].TrimStart('M')
                ),
                ['M', 'A', _, _] or ['F', 'E', _, _] when next is "1" or "2" => Count(word[2..]) * Count(next),
                "HEADER"
                or "CONN"
                or "SH"
                or "ZH"
                or "XH"
                or "PH"
                or "DIP"
                or "DSUB"
                    when next.Length <= 3
                        && (
                            i + 2 == words.Length
                            || char.IsLetter(words.ElementAtOrDefault(i + 2)?[0] ?? '0')
                                && words[i + 2] is not ("MM" or "ROW")
                        ) => Count(word is "XH" or "PH" ? next.TrimEnd('A') : next),
                _ => null,
            };
            if (count is not null)
            {
                return count;
            }
        }

        return null;
    }

    /// <summary>The contacts of a connector whose name settles them, such as RJ45 or DB25.</summary>
    public static int? OfStandard(string text)
    {
        var words = Words.Of(text);
        for (var i = 0; i < words.Length; i++)
        {
            // "1x4 RJ45" has been read as a grid, and "dual RJ45" is left unknown.
            var pair = words[i] + words.ElementAtOrDefault(i + 1);
            if (words[i] is "DUAL" or "STACKED" or "GANGED" or "PORT" or "PORTS")
            {
                return null;
            }

            if ((Standard(words[i]) ?? Standard(pair)) is { } pins)
            {
                return pins;
            }
        }

        return null;
    }

    /// <summary>"4x0402", "R_Pack04", "R_Network08", "4 RES", "9pins bussed", "0603-8P".</summary>
    public static int? OfNetwork(string text)
    {
        var words = Words.Of(text);
        for (var i = 0; i < words.Length; i++)
        {
            var (word, next) = (words[i], words.ElementAtOrDefault(i + 1) ?? "");
            var count = word switch
            {
                [_, 'X', '0' or '1', _, _, _] => Count(word[..1]),
                ['0' or '1', _, _, _, 'X', _] => Count(word[5..]),
                ['P', 'A', 'C', 'K', .. var number] => Count(number),
                ['N', 'E', 'T', 'W', 'O', 'R', 'K', .. var number] => Count(number),
                [_, 'P', var resistors, 'R'] => Count(resistors.ToString()),
                "MATRIX" => Count(next),
                _ when next is "R" or "RES" or "RESISTORS" or "ELEMENTS" or "ELEMENT" => Count(word),
                _ => null,
            };
            if (count is >= 2 and <= 32)
            {
                return count;
            }
        }

        return OfConnector(text) is not (>= 4 and <= 32 and var pins) ? null
            : words.Any(word => word is "BUSSED" or "BUSED") ? pins - 1
            : words.Any(word => word is "ISOLATED" or "SMD") && pins % 2 == 0 ? pins / 2
            : null;
    }

    private static int? Standard(string name) =>
        name switch
        {
            "RJ45" => 8,
            "RJ12" or "RJ25" => 6,
            "MICROUSB" or "MINIUSB" or "USBMICRO" or "USBMINI" => 5,
            "HDMI" => 19,
            "DISPLAYPORT" => 20,
            "MICROSD" => 8,
            "DB9" or "DE9" or "DSUB9" => 9,
            "DB15" or "DA15" or "DE15" or "DSUB15" => 15,
            "DB25" or "DSUB25" => 25,
            "DB37" or "DC37" or "DSUB37" => 37,
            _ => null,
        };

    /// <summary>"8 (6 + 2) position" without what is in the brackets.</summary>
    private static string WithoutSum(string text) =>
        text.IndexOf('(') is > 0 and var open
        && text.IndexOf(')', open) is > 0 and var close
        && text.AsSpan(open, close - open).Contains('+')
        && text.AsSpan(0, open).TrimEnd() is [.., >= '0' and <= '9']
            ? text.Remove(open, close - open + 1)
            : text;

    private static int? Count(string digits) =>
        digits.Length <= 3
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && count > 0
            ? count
            : null;
}
