using System.Buffers.Binary;
using OpenMcdf;

namespace Reliability.Data.Importing;

/// <summary>
/// Finds the error cells of an xls workbook ([MS-XLS] 2.4.24 and 2.4.127).
/// The reader gives null for them, which would pass for "not stated".
/// </summary>
internal static class XlsErrors
{
    private const int Formula = 0x0006;
    private const int EndOfPart = 0x000A;
    private const int Encrypted = 0x002F;
    private const int SheetEntry = 0x0085;
    private const int BooleanOrError = 0x0205;
    private const int StartOfPart = 0x0809;

    /// <summary>For each worksheet in order, the errors by row and column, both from 0.</summary>
    /// <returns>Null where the file cannot be searched.</returns>
    public static List<Dictionary<(int Row, int Column), string>>? Find(byte[] file)
    {
        if (Book(file) is not { } book)
        {
            return null;
        }

        List<Dictionary<(int, int), string>> sheets = [];
        var (readTo, starts) = (0, new List<int>());
        foreach (var (kind, data) in Records(book, 0))
        {
            if (kind == Encrypted)
            {
                return null;
            }

            if (kind == SheetEntry && data is [_, _, _, _, _, 0, ..])
            {
                starts.Add(BinaryPrimitives.ReadInt32LittleEndian(data));
                sheets.Add([]);
            }
        }

        // In the order of the file, so that entries which point into one another cannot have it read again and again.
        foreach (var (index, start) in starts.Index().OrderBy(sheet => sheet.Item))
        {
            foreach (var (kind, data) in start >= readTo ? Records(book, start) : [])
            {
                readTo = data.Offset + data.Count;
                if (ErrorCode(kind, data) is { } code)
                {
                    sheets[index][(Word(data, 0), Word(data, 2))] = Name(code);
                }
            }
        }

        return sheets;
    }

    private static byte[]? Book(byte[] file)
    {
        try
        {
            using var root = RootStorage.Open(new MemoryStream(file, writable: false));
            using var stream = root.TryOpenStream("Workbook", out var found) ? found : root.OpenStream("Book");
            var book = new byte[Math.Min(stream.Length, file.Length)];
            stream.ReadExactly(book);
            return book;
        }
        catch (Exception error)
            when (error is IOException or FormatException or NotSupportedException or OpenMcdf.FileFormatException)
        {
            // The workbook's reader forgives more in the container than this library does.
            return null;
        }
    }

    private static byte? ErrorCode(int kind, ReadOnlySpan<byte> data) =>
        kind switch
        {
            BooleanOrError when data is [_, _, _, _, _, _, var code, 1, ..] => code,
            Formula when data is [_, _, _, _, _, _, 2, _, var code, _, _, _, 0xFF, 0xFF, ..] => code,
            _ => null,
        };

    private static string Name(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            _ => "#N/A",
        };

    private static int Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    /// <summary>The records of the part that begins at <paramref name="at"/>. A chart is a part inside one.</summary>
    private static IEnumerable<(int Kind, ArraySegment<byte> Data)> Records(byte[] book, int at)
    {
        for (var depth = 0; at >= 0 && at <= book.Length - 4 && Word(book, at + 2) <= book.Length - at - 4; )
        {
            var (kind, length) = (Word(book, at), Word(book, at + 2));
            depth += kind == StartOfPart ? 1 : 0;
            if (depth == 1)
            {
                yield return (kind, new ArraySegment<byte>(book, at + 4, length));
            }

            depth -= kind == EndOfPart ? 1 : 0;
            at = depth > 0 ? at + 4 + length : -1;
        }
    }
}
