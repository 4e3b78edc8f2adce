using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// Finds the number that identifies a part. A wrong one would tie unlike parts to one stored type, so none is better.
/// </summary>
internal static class PartNumbers
{
    private static readonly string[] GenericBeginnings =
    [
        "CONN",
        "HEADER",
        "HDR",
        "PINH",
        "LED",
        "SOT",
        "SOD",
        "SOIC",
        "DIP",
        "TEST",
        "CRYSTAL",
        "XTAL",
        "FUSE",
        "USB",
        "RJ",
        "CAP",
        "RES",
        "MOUNT",
        "JUMPER",
        "GPIO",
        "UART",
        "RS232",
        "RS485",
        "SWITCH",
        "MOMENTARY",
    ];

    /// <summary>Null for the ways in which tools say that they have nothing.</summary>
    public static string? Given(string? cell) =>
        cell is null
        || CellText.IsPlaceholder(cell)
        || cell.StartsWith("http", StringComparison.OrdinalIgnoreCase)
        || (
            cell.Length < 20
            && !cell.AsSpan().ContainsAnyInRange('0', '9')
            && CellText.Key(cell)
                is ""
                    or "unknown"
                    or "any"
                    or "generic"
                    or "tbd"
                    or "mixedvalues"
                    or "novalue"
                    or "dnp"
                    or "dnf"
                    or "#na"
                    or "#ref"
                    or "#value"
                    or "#name"
        )
            ? null
            : cell;

    /// <summary>
    /// "Murata GRM155R71C104, TDK C1005X5R" gives the first maker and number. Null if the cell is not of that shape.
    /// </summary>
    public static (string Manufacturer, string Number)? AfterManufacturer(string cell)
    {
        var words = cell.Split(", ")[0].Split(" (")[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var first = Array.FindIndex(words, word => word.Length > 2 && word.Any(char.IsAsciiDigit));
        return first > 0 && char.IsLetterOrDigit(words[0][0])
            ? (string.Join(' ', words[..first]), string.Join(' ', words[first..]))
            : null;
    }

    /// <summary>The part number that a value such as "BC817-40(SOT23)" evidently is, or null.</summary>
    public static string? InValue(string? value, bool allowDigitsOnly = false)
    {
        var text =
            value is [.., ')'] && value.IndexOf('(', StringComparison.Ordinal) is > 3 and var open
                ? value[..open].Trim()
                : value;
        if (
            text is not { Length: >= 4 and <= 40 }
            || !char.IsAsciiLetterOrDigit(text[0])
            || !text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '/' or '.' or '#' or '+' or ':')
        )
        {
            return null;
        }

        var (digits, capitals) = (text.Count(char.IsAsciiDigit), text.Count(char.IsAsciiLetterUpper));
        var evident =
            capitals == 0
                ? allowDigitsOnly && digits >= 7
                : digits >= 2
                    && text.Count(char.IsAsciiLetterLower) <= 1
                    && !text.Split('/', '-').Take(1).Concat(text.Split('/').Skip(1)).Any(Quantities.IsValue)
                    && !Array.Exists(GenericBeginnings, word => text.StartsWith(word, StringComparison.Ordinal))
                    && text is not ([_, '0' or '1' or '2', _, _, _] and ['R' or 'C' or 'L', ..])
                    && PinCount.OfGrid(text) is null;
        return evident ? text : null;
    }
}
