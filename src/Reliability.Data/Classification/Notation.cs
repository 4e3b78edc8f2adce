using System.Globalization;

namespace Reliability.Data.Classification;

/// <summary>A field of a part number.</summary>
/// <param name="Length">Its characters.</param>
/// <param name="Column">What it gives. Empty: nothing.</param>
/// <param name="Value">The figure, in the column's unit.</param>
internal sealed record CodedField(int Length, string Column = "", double Value = 0);

/// <summary>The ways in which part numbers write a figure, most of them after IEC 60062.</summary>
internal static class Notation
{
    /// <summary>The field at the beginning of the text, or null.</summary>
    public static CodedField? Read(string notation, ReadOnlySpan<char> text) =>
        notation switch
        {
            "pf" => Field(3, "capacitance_f", WithExponent(text, 3, -12)),
            "uf" => Field(3, "capacitance_f", WithExponent(text, 3, -6)),
            "volts-code" => Field(3, "rated_voltage_v", WithExponent(text, 3, 0)),
            "ohm" when Run(text, "0123456789R") is (3 or 4) and var length => Field(
                length,
                "resistance_ohm",
                WithExponent(text, length, 0)
            ),
            "rkm" => WithLetter(text),
            "volts" => Plain(text, Run(text, "0123456789."), "rated_voltage_v", 0),
            "plain-uf" => Plain(text, Run(text, "0123456789."), "capacitance_f", -6),
            "count" => Plain(text, Run(text, "0123456789"), "pins", 0),
            "2-digits" => Plain(text, 2, "pins", 0),
            "3-digits" => Plain(text, 3, "pins", 0),
            "word" when text.IndexOf('-') is >= 0 and var hyphen => new CodedField(hyphen + 1),
            "end" when text is [] || !char.IsAsciiLetterOrDigit(text[0]) => new CodedField(0),
            _ => null,
        };

    private static CodedField? Field(int length, string column, double? value) =>
        value is null ? null : new CodedField(length, column, value.Value);

    private static int Run(ReadOnlySpan<char> text, ReadOnlySpan<char> allowed) =>
        text.IndexOfAnyExcept(allowed) is >= 0 and var end ? end : text.Length;

    // Parsing the exponent with the digits gives the very number that "100nF" does.
    private static double? Number(ReadOnlySpan<char> digits, int exponent) =>
        Run(digits, "0123456789.") == digits.Length
        && double.TryParse($"{digits}e{exponent}", CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private static CodedField? Plain(ReadOnlySpan<char> text, int length, string column, int exponent) =>
        length is > 0 and <= 5 && length <= text.Length
            ? Field(length, column, Number(text[..length], exponent))
            : null;

    /// <summary>104 is 10 × 10^4, and 4R7 is 4.7. In picofarads, a last digit of 9 is a tenth.</summary>
    private static double? WithExponent(ReadOnlySpan<char> text, int length, int unit)
    {
        if (text.Length < length)
        {
            return null;
        }

        var code = text[..length];
        if (code.Contains('R'))
        {
            return Number(code.ToString().Replace('R', '.'), unit);
        }

        // 108 is 0.1 pF to one maker and 1,000 µF to another, and so is left unread.
        var zeros = code[^1] - '0';
        return zeros is >= 0 and <= 7 ? Number(code[..^1], unit + zeros)
            : zeros == 9 && unit == -12 ? Number(code[..^1], unit - 1)
            : null;
    }

    /// <summary>10K, 4K70 or 100R.</summary>
    private static CodedField? WithLetter(ReadOnlySpan<char> text)
    {
        var whole = Run(text, "0123456789");
        if (whole == text.Length || "RKM".IndexOf(text[whole], StringComparison.Ordinal) is not (>= 0 and var letter))
        {
            return null;
        }

        var length = whole + 1 + Run(text[(whole + 1)..], "0123456789");
        return Field(length, "resistance_ohm", Number($"{text[..whole]}.{text[(whole + 1)..length]}", 3 * letter));
    }
}
