using System.Globalization;

namespace Reliability.Data.Importing;

/// <summary>A number as written, read both ways.</summary>
/// <param name="WithPoint">Its value if the decimal mark is a point, or null if it cannot be.</param>
/// <param name="WithComma">Its value if the decimal mark is a comma, or null if it cannot be.</param>
/// <param name="Unit">What follows the number.</param>
internal readonly record struct NumberText(double? WithPoint, double? WithComma, string Unit)
{
    private const int Longest = 64;

    public bool IsAmbiguous => WithPoint is { } point && WithComma is { } comma && point != comma;

    /// <summary>The decimal mark that this number proves.</summary>
    public char? Mark =>
        (WithPoint, WithComma) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    public static NumberText Parse(ReadOnlySpan<char> text)
    {
        if (text.Length is > 0 and < 16 && !text.ContainsAnyExceptInRange('0', '9'))
        {
            var whole = long.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);
            return new NumberText(whole, whole, "");
        }

        // With other than three decimals, a plain number has only the one reading.
        if (
            text.IndexOf('.') is > 0 and var point
            && text.Length is < 16
            && text.Length - point != 4
            && double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var plain)
        )
        {
            return new NumberText(plain, null, "");
        }

        var sign = text is ['-' or '−' or '–', ..] ? -1 : 1;
        text = sign < 0 || text is ['+', ..] ? text[1..].TrimStart() : text;
        var end = 0;
        while (
            end < text.Length
            && (
                char.IsAsciiDigit(text[end])
                || text[end] is '.' or ','
                || (text[end] is ' ' or '\'' or '’' && end + 1 < text.Length && char.IsAsciiDigit(text[end + 1]))
            )
        )
        {
            end++;
        }

        if (end == 0 || text.Length > Longest)
        {
            return new NumberText(null, null, "");
        }

        var digits = text[..end];
        var rest = text[end..].TrimStart();
        var exponent = Exponent(ref rest);
        return new NumberText(
            sign * Read(digits, '.', exponent),
            sign * Read(digits, ',', exponent),
            rest.Trim().ToString()
        );
    }

    // "E-3", "×10^-3".
    private static int? Exponent(ref ReadOnlySpan<char> rest)
    {
        var after =
            rest is ['e' or 'E', ..] ? rest[1..]
            : rest is ['x' or '×' or '*' or '·', ..] && rest[1..].TrimStart() is ['1', '0', '^', .. var power] ? power
            : [];
        var end = after is ['+' or '-', ..] ? 1 : 0;
        while (end < after.Length && char.IsAsciiDigit(after[end]))
        {
            end++;
        }

        if (
            end > 5
            || !int.TryParse(
                after[..end],
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out var exponent
            )
        )
        {
            return null;
        }

        rest = after[end..];
        return exponent;
    }

    private static double? Read(ReadOnlySpan<char> digits, char mark, int? exponent)
    {
        var at = digits.IndexOf(mark);
        var whole = at < 0 ? digits : digits[..at];
        var fraction = at < 0 ? [] : digits[(at + 1)..];
        if (
            whole.Length + fraction.Length == 0
            || fraction.ContainsAnyExceptInRange('0', '9')
            || (whole.ContainsAnyExceptInRange('0', '9') && (exponent is not null || !IsGrouped(whole)))
        )
        {
            return null;
        }

        Span<char> plain = stackalloc char[Longest + 8];
        var length = 0;
        foreach (var c in digits)
        {
            if (c == mark || char.IsAsciiDigit(c))
            {
                plain[length++] = c == mark ? '.' : c;
            }
        }

        plain[length++] = 'e';
        (exponent ?? 0).TryFormat(plain[length..], out var written, provider: CultureInfo.InvariantCulture);
        var value = double.Parse(plain[..(length + written)], CultureInfo.InvariantCulture);

        // A number too small for a double must not turn into zero.
        return double.IsFinite(value) && (value != 0 || !digits.ContainsAnyInRange('1', '9')) ? value : null;
    }

    // Groups of three, or the Indian 12,34,567.
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first is < 1 or > 3 || whole[0] == '0')
        {
            return false;
        }

        var separator = whole[first];
        var rest = whole[(first + 1)..];
        foreach (var range in rest.Split(separator))
        {
            var group = rest[range];
            var indian = group.Length == 2 && separator == ',' && range.End.Value < rest.Length;
            if ((group.Length != 3 && !indian) || group.ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }
        }

        return true;
    }
}
