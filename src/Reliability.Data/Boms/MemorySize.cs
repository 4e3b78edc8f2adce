using System.Globalization;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Reads the size of a memory in bits.</summary>
internal static class MemorySize
{
    private const long Kibi = 1024;

    /// <summary>
    /// From the numbering that the makers of serial EEPROM and NOR flash share, and from Micron's depth and width.
    /// </summary>
    public static long? OfPartNumber(string number)
    {
        var text = number.ToUpperInvariant();
        if (
            After(text, "24LC", "24AA", "24FC", "24C", "25LC", "25AA", "M24")
            is { } kilobits
                and (1 or 2 or 4 or 8 or 16 or 32 or 64 or 128 or 256 or 512 or 1024)
        )
        {
            return kilobits * Kibi;
        }

        if (After(text, "W25Q", "W25X", "GD25Q", "N25Q", "M25P", "IS25LP", "S25FL") is { } code)
        {
            return code switch
            {
                10 or 20 or 40 or 80 => code / 10 * Kibi * Kibi,
                16 or 32 or 64 or 128 or 256 or 512 => code * Kibi * Kibi,
                _ => null,
            };
        }

        return
            text is ['M', 'T', '4', ..]
            && After(text, "MT41K", "MT41J", "MT47H", "MT48LC", "MT46V", "MT40A") is { } depth
            && After(text, $"{depth}M") is { } width and (4 or 8 or 16 or 32)
            ? depth * width * Kibi * Kibi
            : null;
    }

    /// <summary>"4Mb", "128M-bit", "32 KB". In capitals "MB" may be either, and is left alone.</summary>
    public static long? OfText(string text)
    {
        var words = text.Replace("-", "", StringComparison.Ordinal)
            .Split([' ', ',', '(', ')', '/'], StringSplitOptions.RemoveEmptyEntries);
        for (var i = 0; i < words.Length; i++)
        {
            if (
                NumberText.Parse(words[i]) is { WithPoint: >= 1 and <= 8192 and var count } number
                && (number.Unit.Length > 0 ? number.Unit : words.ElementAtOrDefault(i + 1)) is { Length: > 1 } unit
                && char.ToUpperInvariant(unit[0]) is 'K' or 'M' or 'G'
                && (unit[1..] != "B" || text.Any(char.IsLower))
                && Units.Conversion(unit, "bit") is { } conversion
            )
            {
                return (long)conversion.Apply(count);
            }
        }

        return null;
    }

    private static long? After(string text, params string[] series)
    {
        foreach (var name in series)
        {
            if (
                text.IndexOf(name, StringComparison.Ordinal) is >= 0 and var at
                && string.Concat(text.Skip(at + name.Length).TakeWhile(char.IsAsciiDigit))
                    is { Length: > 0 and < 5 } digits
            )
            {
                return long.Parse(digits, CultureInfo.InvariantCulture);
            }
        }

        return null;
    }
}
