using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace Reliability.Data.Importing;

/// <summary>Works out the encoding of a text file, and checks its size on the way.</summary>
internal static class TextEncoding
{
    private const int BlockBytes = 1 << 15;

    public static Encoding Detect(
        TableSource source,
        TableOptions options,
        ReadOnlySpan<byte> start,
        ICollection<string> warnings
    )
    {
        var notUtf8 = FirstBlockThatIsNotUtf8(source, options.MaxBytes);
        Encoding? marked = start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] when notUtf8 is null => Encoding.UTF8,
            _ => null,
        };
        if ((marked ?? Named(source, options.Encoding) ?? UnmarkedUtf16(start)) is { } known)
        {
            return known.CodePage != Encoding.UTF8.CodePage || notUtf8 is null
                ? known
                : throw source.Refusal(
                    "the file is not UTF-8. Leave out --encoding, or name its code page, such as windows-1252."
                );
        }

        if (start.TrimEnd((byte)0).Contains((byte)0))
        {
            throw source.Refusal(
                "the file has NUL bytes, so it is neither text nor an xlsx or xls workbook. "
                    + "Export the table as CSV or xlsx."
            );
        }

        return notUtf8 is null ? Encoding.UTF8 : Guess(source, notUtf8, warnings);
    }

    private static Encoding Guess(TableSource source, byte[] notUtf8, ICollection<string> warnings)
    {
        var decoded = Encoding.UTF8.GetString(notUtf8);
        if (decoded.Count(c => c is > '\x7F' and not '\uFFFD') > 3 * decoded.AsSpan().Count('\uFFFD'))
        {
            warnings.Add(
                $"{source.Name} is UTF-8 with some damaged characters, which were read as \uFFFD. "
                    + "If it is in another encoding, give --encoding NAME."
            );
            return Encoding.UTF8;
        }

        var guess = GuessCodePage(notUtf8);
        warnings.Add(
            $"{source.Name} is not UTF-8 and was read as {guess.WebName}. "
                + "If names or units look wrong, give --encoding NAME."
        );
        return guess;
    }

    private static Encoding? Named(TableSource source, string? name)
    {
        if (name is null)
        {
            return null;
        }

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(number, CultureInfo.InvariantCulture, out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw source.Refusal(
                $"--encoding {name} is not known. Use a name such as utf-8, utf-16, windows-1252, gb18030 or shift_jis."
            );
        }
    }

    // Delimiters, digits and line ends are ASCII in any language, so every other byte of them is zero.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        Span<int> zeros = [0, 0];
        for (var i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        return Math.Max(zeros[0], zeros[1]) * 10 < start.Length ? null
            : zeros[1] > zeros[0] * 8 ? Encoding.Unicode
            : zeros[0] > zeros[1] * 8 ? Encoding.BigEndianUnicode
            : null;
    }

    private static byte[]? FirstBlockThatIsNotUtf8(TableSource source, long maxBytes)
    {
        using var stream = source.Open();
        var block = new byte[BlockBytes];
        var chars = new char[BlockBytes];
        byte[]? found = null;
        var (total, kept) = (0L, 0);
        while (true)
        {
            var read = stream.ReadAtLeast(block.AsSpan(kept), BlockBytes - kept, throwOnEndOfStream: false);
            if ((total += read) > maxBytes)
            {
                throw source.Refusal(TableLimits.TooLarge(maxBytes));
            }

            var bytes = block.AsSpan(0, kept + read);
            var used = bytes.Length;
            if (
                found is null
                && Utf8.ToUtf16(bytes, chars, out used, out _, replaceInvalidSequences: false, isFinalBlock: read == 0)
                    == OperationStatus.InvalidData
            )
            {
                found = bytes.ToArray();
                used = bytes.Length;
            }

            if (read == 0)
            {
                return found;
            }

            kept = bytes.Length - used;
            bytes[used..].CopyTo(block);
        }
    }

    private static Encoding GuessCodePage(byte[] sample)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var high = sample.Count(b => b >= 0x80);
        var inRuns = Enumerable.Range(1, sample.Length - 1).Count(i => sample[i] >= 0x80 && sample[i - 1] >= 0x80);

        // Lone bytes among ASCII are µ, ° and accents: too few for statistics, which would take them for Greek or Thai.
        if (inRuns * 4 <= high)
        {
            return Encoding.GetEncoding(1252);
        }

        if (CharsetDetector.DetectFromBytes(sample).Detected is { Confidence: >= 0.7f, Encoding: { } detected })
        {
            return detected;
        }

        // A few words are too little for the detector.
        // Common Chinese takes two high bytes a character, and Cyrillic one.
        var unpaired = false;
        for (var i = 0; i < sample.Length - 1 && !unpaired; i++)
        {
            unpaired = sample[i] >= 0x80 && sample[++i] < 0x80;
        }

        return Encoding.GetEncoding(
            !unpaired ? "gb18030"
            : sample.Count(b => b >= 0xC0) * 4 > high * 3 ? "windows-1251"
            : "windows-1252"
        );
    }
}
