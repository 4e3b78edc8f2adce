namespace Reliability.Data.Importing;

/// <summary>The marks by which a published table points from a header to a note under it.</summary>
internal static class Footnotes
{
    private const string Signs = "*†‡§";
    private const string RaisedDigits = "¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>
    /// The header without "(1)", "[2, 3]", "(Note 4)", a closing " 1)", stars, daggers and raised digits.
    /// </summary>
    public static string Strip(string header)
    {
        header = header.Replace('（', '(').Replace('）', ')');
        for (var open = header.Length - 3; open > 0; open--)
        {
            if (
                header[open] is '(' or '['
                && header.AsSpan(open).IndexOfAny(')', ']') is > 1 and var length
                && IsReference(header.AsSpan(open + 1, length - 1))
            )
            {
                header = header.Remove(open, length + 1);
            }
        }

        header = header.TrimEnd();
        if (header is [_, .., ' ', >= '1' and <= '9', ')'] && !header.Contains('(', StringComparison.Ordinal))
        {
            header = header[..^3];
        }

        for (var at = header.Length - 1; at > 0; at--)
        {
            header = IsMark(header, at) ? header.Remove(at, 1) : header;
        }

        return header.TrimEnd();
    }

    // A star before a digit multiplies, and a raised digit after a digit, a minus or a length is a power.
    private static bool IsMark(string header, int at) =>
        Signs.Contains(header[at], StringComparison.Ordinal)
            ? header.AsSpan(at + 1).TrimStart() is not [>= '0' and <= '9', ..]
            : header[at] is '⁽' or '⁾'
                || (
                    RaisedDigits.Contains(header[at], StringComparison.Ordinal)
                    && header.AsSpan(0, at) is not ([.., (>= '0' and <= '9') or '⁻'] or [.., 'm' or 'c', 'm'])
                );

    // One digit at a time: "(55)" and "(1,000)" are figures.
    private static bool IsReference(ReadOnlySpan<char> inside)
    {
        var isNamed = inside.StartsWith("note", StringComparison.OrdinalIgnoreCase);
        var list = isNamed ? inside[4..].TrimStart('s') : inside;
        foreach (var range in list.Split(','))
        {
            var item = list[range].Trim();
            var isNumber = item is [>= '1' and <= '9'] || (isNamed && item is [>= '1' and <= '9', >= '0' and <= '9']);
            if (!isNumber && (item.IsEmpty || item.ContainsAnyExcept('*', '†', '‡')))
            {
                return false;
            }
        }

        return true;
    }
}
