using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Reliability.Data.Importing;

/// <summary>Loads the sheets of an xlsx or xls workbook.</summary>
internal static class WorkbookSheets
{
    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    public static bool IsWorkbook(ReadOnlySpan<byte> start) =>
        start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Grid> Load(TableSource source, TableOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var bytes = Buffered(source, Math.Min(options.MaxBytes, TableLimits.UnpackedWorkbookBytes));
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(Checked(source, bytes));
            List<Grid> sheets = [];
            var cells = 0L;
            do
            {
                if ((cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 1)) > TableLimits.WorkbookCells)
                {
                    throw source.Refusal(
                        $"the sheets span more than the limit of {TableLimits.WorkbookCells} cells. "
                            + "Save the table as CSV."
                    );
                }

                sheets.Add(ReadSheet(source, reader));
            } while (reader.NextResult());
            return sheets;
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw source.Refusal("the workbook has a password. Save a copy without one.");
        }
        catch (Exception error) when (error is not RefusedException)
        {
            // A damaged file surfaces from the zip, XML and BIFF parsers as almost any kind of exception.
            throw new RefusedException(
                $"{source.Name}: this is a damaged workbook, or no workbook at all. Save it again as xlsx or CSV.",
                error
            );
        }
    }

    private static MemoryStream Buffered(TableSource source, long maxBytes)
    {
        using var stream = source.Open();
        var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int read; (read = stream.Read(block)) > 0; )
        {
            bytes.Write(block, 0, read);
            if (bytes.Length > maxBytes)
            {
                throw source.Refusal(TableLimits.TooLarge(maxBytes));
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    // ZipArchive unpacks no more than an entry declares, so the declared sizes are a true bound.
    private static MemoryStream Checked(TableSource source, MemoryStream bytes)
    {
        if (bytes.GetBuffer()[0] == 'P')
        {
            using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > TableLimits.UnpackedWorkbookBytes)
            {
                throw source.Refusal(
                    "the workbook unpacks to more than the limit of "
                        + $"{TableLimits.UnpackedWorkbookBytes >> 20} MB. Save the table as CSV."
                );
            }

            if (archive.GetEntry("content.xml") is not null)
            {
                throw source.Refusal("this is an OpenDocument file. Save it as xlsx or CSV.");
            }

            if (archive.Entries.Any(HasErrorCells))
            {
                return WithErrorsAsText(archive);
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    private static bool HasErrorCells(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
        && Unpacked(entry).AsSpan().IndexOf(ErrorType) >= 0;

    // The reader gives null for #DIV/0! and its like, which would pass for "not stated".
    private static MemoryStream WithErrorsAsText(ZipArchive archive)
    {
        var copy = new MemoryStream();
        using (var rewritten = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                using var target = rewritten.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                ReadOnlySpan<byte> rest = Unpacked(entry);
                for (
                    int at;
                    entry.Name.EndsWith(".xml", StringComparison.Ordinal) && (at = rest.IndexOf(ErrorType)) >= 0;
                    rest = rest[(at + ErrorType.Length)..]
                )
                {
                    target.Write(rest[..at]);
                    target.Write(" t=\"str\""u8);
                }

                target.Write(rest);
            }
        }

        copy.Position = 0;
        return copy;
    }

    private static byte[] Unpacked(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static Grid ReadSheet(TableSource source, IExcelDataReader reader)
    {
        List<GridRow> rows = [];
        var cells = new string[reader.FieldCount];
        var typed = new bool[reader.FieldCount];
        for (var number = 1; reader.Read(); number++)
        {
            var width = 0;
            for (var i = 0; i < cells.Length; i++)
            {
                (cells[i], typed[i]) = Cell(reader, i);
                width = cells[i].Length > 0 ? i + 1 : width;
                if (width > TableLimits.Columns || cells[i].Length > TableLimits.CellCharacters)
                {
                    throw source.Refusal(
                        $"sheet {reader.Name} is past the limit of {TableLimits.Columns} columns "
                            + $"or {TableLimits.CellCharacters} characters in a cell. Shorten the row.",
                        number
                    );
                }
            }

            if (width > 0)
            {
                rows.Add(new GridRow(number, cells[..width], typed[..width]));
            }
        }

        var merged = FillMergedText(rows, reader.MergeCells ?? []);
        return new Grid(rows)
        {
            Sheet = reader.Name ?? "",
            Hidden = reader.VisibleState is "hidden" or "veryhidden",
            Warning = merged
                ? $"{source.Name}: cells are merged across rows. "
                    + "Their text holds for each row, and a number only for the first."
                : null,
        };
    }

    private static (string Text, bool IsNumber) Cell(IExcelDataReader reader, int i) =>
        reader.GetValue(i) switch
        {
            null => ("", false),
            string text => (CellText.Clean(text), false),
            bool flag => (flag ? "true" : "false", false),
            DateTime time => (
                time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
                false
            ),
            TimeSpan span => (span.TotalHours.ToString(CultureInfo.InvariantCulture) + " h", true),
            var number => (
                NumberText(
                    Convert.ToDouble(number, CultureInfo.InvariantCulture),
                    reader.GetNumberFormatString(i) ?? ""
                ),
                true
            ),
        };

    // A percent format scales what the user sees,
    // and a format of zeros is how a part number or a size keeps its leading ones.
    private static string NumberText(double number, string format) =>
        format.EndsWith("0%", StringComparison.Ordinal)
        || format.EndsWith("0 %", StringComparison.Ordinal)
        || format.EndsWith("0\\ %", StringComparison.Ordinal)
            ? (number * 100).ToString("G15", CultureInfo.InvariantCulture) + "%"
            : number.ToString(
                format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number) ? format : "R",
                CultureInfo.InvariantCulture
            );

    // A blank under a merged part number would mean "any part". A repeated number, though, would be counted twice.
    private static bool FillMergedText(List<GridRow> rows, CellRange[] merges)
    {
        var numbers = rows.ConvertAll(row => row.Number);
        var budget = TableLimits.WorkbookCells;
        var found = false;
        foreach (var merge in merges.Where(merge => merge.ToRow > merge.FromRow))
        {
            var (top, column) = (numbers.BinarySearch(merge.FromRow + 1), merge.FromColumn);
            for (
                var i = top + 1;
                top >= 0
                    && i < rows.Count
                    && rows[i].Number <= merge.ToRow + 1
                    && rows[top][column].Length > 0
                    && budget-- > 0;
                i++
            )
            {
                found = true;
                if (!rows[top].IsTyped(column))
                {
                    var cells = rows[i].Cells;
                    cells =
                        column < cells.Length ? cells : [.. cells, .. Enumerable.Repeat("", column + 1 - cells.Length)];
                    cells[column] = rows[top][column];
                    rows[i] = rows[i] with { Cells = cells };
                }
            }
        }

        return found;
    }
}
