using System.Buffers;
using System.Globalization;
using System.Text;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Picks quantities such as 50V, 6V3, 1/4W and 4k7 out of free text.</summary>
internal static class Quantities
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.,");

    /// <summary>
    /// The one value in <paramref name="unit"/> (V, A, W, F or ohm) that the text gives.
    /// Null if it gives none or several.
    /// </summary>
    public static double? Single(string text, string unit)
    {
        // Most texts do not have the unit's letter at all.
        if (unit.Length == 1 && !text.Contains(unit[0], StringComparison.OrdinalIgnoreCase) && Ascii.IsValid(text))
        {
            return null;
        }

        double? found = null;
        for (var i = 0; i < text.Length; i++)
        {
            var begins =
                char.IsAsciiDigit(text[i]) || (text[i] == '.' && i + 1 < text.Length && char.IsAsciiDigit(text[i + 1]));
            if (!begins || (i > 0 && (char.IsAsciiLetterOrDigit(text[i - 1]) || text[i - 1] == '.')))
            {
                continue;
            }

            var end = i;
            var value = At(text, ref end, unit);

            // A tolerance, a test condition and the end of a range are not ratings.
            if (value is > 0 && text.AsSpan(0, i).TrimEnd() is not [.., '±' or '@'])
            {
                // "0.063W, 1/16W" is one value.
                if (
                    Math.Abs((found ??= value).Value - value.Value) > value / 50
                    || text.AsSpan(0, i).TrimEnd() is [.., '~'] or [.., >= '0' and <= '9', '-']
                )
                {
                    return null;
                }
            }

            i = Math.Max(i, end - 1);
        }

        return found;
    }

    /// <summary>
    /// The value that a cell begins with, in the short notation of IEC 60062: 4k7, 0R05, 100n, 2u2, 470.
    /// </summary>
    public static double? Leading(string cell, string unit)
    {
        var first = cell.Split([", ", "/", " ", "_", "("], StringSplitOptions.None);
        if (
            first is [_, [>= '0' and <= '9', ..], ..]
            && first[0].All(char.IsAsciiDigit)
            && first[1] is [_] or [_, _] or [_, 'W'] or [_, _, 'W'] or [_, _, _]
            && !first[1].EndsWith('%')
        )
        {
            // "1/4W" and "4 700" do not begin with the value.
            return null;
        }

        var token =
            first.Length > 1
            && first[0].All(c => char.IsAsciiDigit(c) || c is '.' or ',')
            && first[1].All(char.IsLetter)
                ? first[0] + first[1]
                : first[0];
        var letter = token.AsSpan().IndexOfAnyExcept(NumberCharacters);
        if (letter < 0)
        {
            return unit == "ohm" && token is not ['0', >= '0' and <= '9', ..] ? Number(token) : null;
        }

        var fraction = token[(letter + 1)..].TakeWhile(char.IsAsciiDigit).Count();
        var symbol = token.Remove(letter + 1, fraction)[letter..];
        var number = Number(fraction > 0 ? $"{token[..letter]}.{token.AsSpan(letter + 1, fraction)}" : token[..letter]);
        return number is null || (unit == "F" && symbol is "k" or "K" or "M")
            ? null
            : Units.Conversion(symbol, unit)?.Apply(number.Value);
    }

    /// <summary>Whether a word is an electrical value, and so no part number.</summary>
    public static bool IsValue(string word)
    {
        var unit = word.AsSpan().IndexOfAnyExcept(NumberCharacters);
        return unit > 0
            && word[unit..].ToUpperInvariant() is var rest
            && (
                rest
                    is "OHM"
                        or "KOHM"
                        or "HZ"
                        or "KHZ"
                        or "MHZ"
                        or "GHZ"
                        or "MM"
                        or "VDC"
                        or "VAC"
                        or "PIN"
                        or "PPM"
                        or "MA"
                        or "MW"
                        or "KV"
                        or "KR"
                        or "MR"
                || (
                    rest is [var prefix, .. var tail]
                    && "RKMUNPVAWFH".Contains(prefix, StringComparison.Ordinal)
                    && tail.TrimEnd('F', 'H') is { Length: <= 2 } digits
                    && digits.All(char.IsAsciiDigit)
                )
            );
    }

    private static double? At(string text, ref int at, string unit)
    {
        var digits = Digits(text, ref at);
        var number = Number(digits);
        if (
            unit == "W"
            && digits is "1" or "3"
            && at + 1 < text.Length
            && text[at] == '/'
            && char.IsAsciiDigit(text[at + 1])
        )
        {
            at++;
            number /= Number(Digits(text, ref at)) is > 0 and var denominator ? denominator : double.NaN;
        }

        var start = at < text.Length && text[at] == ' ' ? at + 1 : at;
        var end = start;
        while (end < text.Length && char.IsLetter(text[end]) && text[end] < '\u3400')
        {
            end++;
        }

        var symbol = text[start..end];
        if (end < text.Length && char.IsAsciiDigit(text[end]))
        {
            // 6V3.
            at = end;
            var fraction = Digits(text, ref at);
            return unit == "V" && symbol == "V" && fraction.Length == 1 ? Number($"{digits}.{fraction}") : null;
        }

        // In capitals, 625MW and 200MA are milli. A lone prefix is a unit only in a value's short notation.
        symbol = symbol is "MW" or "MA" ? "m" + symbol[1] : symbol;
        var named =
            unit == "ohm"
                ? symbol.Contains("hm", StringComparison.OrdinalIgnoreCase)
                    && !symbol.StartsWith("MOHM", StringComparison.Ordinal)
                    || symbol.EndsWith('Ω')
                    || symbol.EndsWith('\u2126')
                : symbol.Length > (unit == "F" ? 1 : 0)
                    && (symbol.Contains(unit[0], StringComparison.OrdinalIgnoreCase) || !Ascii.IsValid(symbol));
        return named && number is { } value && double.IsFinite(value)
            ? Units.Conversion(symbol, unit)?.Apply(value)
            : null;
    }

    // A comma is a decimal mark in "6,3V", but parts a list in "0603,50V".
    private static string Digits(string text, ref int at)
    {
        var start = at;
        while (
            at < text.Length
            && (
                char.IsAsciiDigit(text[at])
                || (
                    (text[at] == '.' || (text[at] == ',' && at - start <= 2))
                    && at + 1 < text.Length
                    && char.IsAsciiDigit(text[at + 1])
                )
            )
        )
        {
            at++;
        }

        return text[start..at];
    }

    /// <summary>Null for 1,000, which may be one or a thousand.</summary>
    private static double? Number(string digits) =>
        digits is not [not '0', .., ',', _, _, _]
        && digits.Length < 16
        && double.TryParse(
            digits.Replace(',', '.'),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : null;
}
