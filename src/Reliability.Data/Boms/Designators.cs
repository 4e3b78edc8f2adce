using System.Globalization;
using System.Text;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Reads and writes lists of reference designators.</summary>
internal static class Designators
{
    public const int LongestRange = 10_000;
    public const int MostInCell = 100_000;

    private static readonly char[] Separators = [',', ';', '|', '\n', '，', '、', '；'];
    private static readonly string[] Dashes =
    [
        "...",
        "..",
        "…",
        "–",
        "—",
        "~",
        "～",
        " to ",
        " bis ",
        " thru ",
        " à ",
        " - ",
        " -",
        "- ",
    ];
    private static readonly HashSet<string> UsualPrefixes =
    [
        .. "R C L D Q U J P X Y T K F S H IC SW FB RN RV VR CR TP JP CN LED CON FID MH VD VT DD DA".Split(' '),
    ];

    /// <summary>
    /// Parts of these kinds have numbered pins or sections, so J1-2 is more likely one of those than a range.
    /// </summary>
    private static readonly HashSet<string> SectionedPrefixes = [.. "J P X K S U CN CON TB SW IC JP".Split(' ')];

    /// <summary>
    /// The designators of a cell. Where it can be read in more than one way, <paramref name="quantity"/> decides.
    /// </summary>
    /// <exception cref="FormatException">A range or the list is past its limit.</exception>
    public static string[] Parse(string? cell, long? quantity = null)
    {
        if (cell is null || cell is "无" or "/" || CellText.IsPlaceholder(cell))
        {
            return [];
        }

        if (Split(cell) is not null)
        {
            return [cell];
        }

        var usual = Expand(cell, null);
        if (quantity is null || usual.Count == quantity)
        {
            return [.. usual];
        }

        // The literal reading comes first: it is the only one that cannot run into a limit.
        var literal = Expand(cell, false);
        return
        [
            .. literal.Count == quantity ? literal
            : Expand(cell, true) is var eager && eager.Count == quantity ? eager
            : usual,
        ];
    }

    /// <summary>R of R12, TP of TP_CLK1. Eagle's U$1 has none: it is what any part without one is called.</summary>
    public static string Prefix(string designator) =>
        designator is [_, '$', ..] ? ""
        : designator is ['#' or '!', .. var rest] ? rest[..Run(rest, 0, char.IsLetter)].ToUpperInvariant()
        : designator[..Run(designator, 0, char.IsLetter)].ToUpperInvariant();

    /// <summary>
    /// Whether a cell begins with a designator such as R12, and not with a part number such as LM358.
    /// </summary>
    public static bool LooksUsual(string cell)
    {
        var letters = Run(cell, 0, char.IsAsciiLetter);
        var digits = Run(cell, letters, char.IsAsciiDigit) - letters;
        return letters > 0
            && digits > 0
            && (
                UsualPrefixes.Contains(Prefix(cell))
                    ? digits <= 3
                        || (
                            digits == 4
                            && cell[letters] != '0'
                            && (cell.Length == letters + 4 || !char.IsLetter(cell[letters + 4]))
                        )
                    : digits <= 2
                        && letters <= 5
                        && (
                            cell.Length == letters + digits
                            || cell[letters + digits] == ' '
                            || Separators.Contains(cell[letters + digits])
                        )
            );
    }

    /// <summary>The list with its runs written as ranges.</summary>
    public static IEnumerable<string> Compress(string[] designators)
    {
        for (int first = 0, last; first < designators.Length; first = last + 1)
        {
            last = first;
            while (
                last + 1 < designators.Length
                && last - first + 1 < LongestRange
                && Split(designators[last]) is ({ Length: > 0 } prefix, var digits)
                && digits[0] != '0'
                && designators[last + 1] == $"{prefix}{Number(digits) + 1}"
            )
            {
                last++;
            }

            yield return last == first ? designators[first] : $"{designators[first]}-{designators[last]}";
        }
    }

    /// <summary>
    /// Reads the doubtful forms (R1-4, C1R2) always as several parts, never, or (null) as is usual for their prefix.
    /// </summary>
    private static List<string> Expand(string cell, bool? eager)
    {
        var text = new StringBuilder(cell);
        foreach (var dash in Dashes)
        {
            text.Replace(dash, "-");
        }

        List<string> found = [];
        var prefix = "";
        foreach (
            var token in text.ToString()
                .Split(Separators, StringSplitOptions.TrimEntries)
                .SelectMany(item => AtSpaces(item, eager))
                .SelectMany(AtSlashes)
        )
        {
            // C1,4,5 writes its prefix once.
            var item =
                prefix.Length > 0 && !token.Any(c => c != '-' && !char.IsAsciiDigit(c)) && char.IsAsciiDigit(token[0])
                    ? prefix + token
                    : token;
            if (item != "-" && !AddRange(item, eager, found) && !AddRunTogether(item, eager, found))
            {
                found.Add(item);
            }

            prefix = found.Count > 0 ? Split(found[^1])?.Prefix ?? "" : "";
            if (found.Count > MostInCell)
            {
                throw new FormatException(
                    $"the cell names more than the limit of {MostInCell} designators. Give a quantity instead."
                );
            }
        }

        return found;
    }

    // "R1 R2" is two parts, but "Main board" and "R 1" are one.
    private static string[] AtSpaces(string item, bool? eager) =>
        item.Split(' ', StringSplitOptions.RemoveEmptyEntries) is var parts
        && (
            parts.Length < 2
            || eager == true
            || Array.Exists(parts, part => char.IsLetter(part[0]) && part.Any(char.IsAsciiDigit))
            || !item.Any(char.IsLetter)
        )
            ? parts
            : [item];

    private static string[] AtSlashes(string token) =>
        token.Split('/', '&') is { Length: > 1 } parts && parts.All(LooksUsual) ? parts : [token];

    private static bool AddRange(string item, bool? eager, List<string> found)
    {
        if (
            item.Split('-', ':') is not [var left, var right]
            || Split(left) is not ({ Length: > 0 } prefix, var from)
            || Split(right) is not var (again, to)
        )
        {
            return false;
        }

        var (first, last) = (Number(from), Number(to));
        if (
            again.Length > 0
                ? !again.Equals(prefix, StringComparison.OrdinalIgnoreCase)
                : last <= first || !(eager ?? !SectionedPrefixes.Contains(prefix.ToUpperInvariant()))
        )
        {
            return false;
        }

        if (Math.Abs(last - first) >= LongestRange || Math.Max(first, last) == long.MaxValue)
        {
            throw new FormatException(
                $"the range {CellText.Quote(item)} has more than the limit of {LongestRange} designators. "
                    + "Correct it, or give a quantity instead."
            );
        }

        for (var number = Math.Min(first, last); number <= Math.Max(first, last); number++)
        {
            found.Add(
                prefix + number.ToString(CultureInfo.InvariantCulture).PadLeft(from[0] == '0' ? from.Length : 0, '0')
            );
        }

        return true;
    }

    // C9C13C16, from a tool that was told to use no separator.
    private static bool AddRunTogether(string item, bool? eager, List<string> found)
    {
        List<string> parts = [];
        for (int start = 0, end; start < item.Length; start = end)
        {
            var letters = Run(item, start, char.IsAsciiLetter);
            end = Run(item, letters, char.IsAsciiDigit);
            if (letters == start || end == letters)
            {
                return false;
            }

            parts.Add(item[start..end]);
        }

        var several = parts.Count > 1 && (eager ?? parts.TrueForAll(part => Prefix(part) == Prefix(parts[0])));
        found.AddRange(several ? parts : []);
        return several;
    }

    private static (string Prefix, string Digits)? Split(string designator) =>
        Run(designator, 0, c => char.IsLetter(c) || c == '_') is var letters
        && letters < designator.Length
        && Run(designator, letters, char.IsAsciiDigit) == designator.Length
            ? (designator[..letters], designator[letters..])
            : null;

    private static long Number(string digits) =>
        digits.Length > 18 ? long.MaxValue : long.Parse(digits, CultureInfo.InvariantCulture);

    private static int Run(string text, int start, Func<char, bool> belongs)
    {
        while (start < text.Length && belongs(text[start]))
        {
            start++;
        }

        return start;
    }
}
