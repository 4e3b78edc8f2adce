using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Reliability.Data.Importing;

/// <summary>A cell that is merged across rows: its column from 0, and its rows from 1.</summary>
internal sealed record MergedRows(int Column, int First, int Last);

/// <summary>Loads the sheets of an xlsx, xls or ods workbook.</summary>
internal static class WorkbookSheets
{
    private const string HasPassword = "the workbook has a password. Save a copy without one.";

    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    public static bool IsWorkbook(ReadOnlySpan<byte> start) =>
        start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Grid> Load(TableSource source, TableOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var bytes = Buffered(source, Math.Min(options.MaxBytes, TableLimits.UnpackedWorkbookBytes));
        try
        {
            if (bytes.GetBuffer()[0] == 'P' && OpenDocument(source, bytes) is { } opened)
            {
                return opened;
            }

            var xls = bytes.GetBuffer()[0] == 'P' ? null : bytes.ToArray();
            using var reader = ExcelReaderFactory.CreateReader(WithReadableErrors(bytes));
            var errors = xls is null ? [] : XlsErrors.Find(xls);
            List<Grid> sheets = [];
            var cells = 0L;
            do
            {
                if ((cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 1)) > TableLimits.WorkbookCells)
                {
                    throw TooManyCells(source);
                }

                sheets.Add(ReadSheet(source, reader, errors?.ElementAtOrDefault(sheets.Count) ?? []));
            } while (reader.NextResult());

            var unsearched = $"{source.Name}: an error cell in this file reads as empty. Save it as xlsx to find any.";
            return errors is not null
                ? sheets
                : sheets.ConvertAll(sheet => sheet with { Warning = $"{sheet.Warning} {unsearched}".Trim() });
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw source.Refusal(HasPassword);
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

    public static RefusedException TooManyCells(TableSource source) =>
        source.Refusal(
            $"the sheets span more than the limit of {TableLimits.WorkbookCells} cells. Save the table as CSV."
        );

    public static RefusedException RowTooLarge(TableSource source, string sheet, int row) =>
        source.Refusal(
            $"sheet {sheet} is past the limit of {TableLimits.Columns} columns "
                + $"or {TableLimits.CellCharacters} characters in a cell. Shorten the row.",
            row
        );

    public static Grid ToGrid(TableSource source, List<GridRow> rows, IEnumerable<MergedRows> merges) =>
        new(rows)
        {
            Warning = FillMergedText(rows, merges)
                ? $"{source.Name}: cells are merged across rows. "
                    + "Their text holds for each row, and a number only for the first."
                : null,
        };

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

    /// <summary>Checks the size of any zipped workbook, and gives the sheets if it is an OpenDocument one.</summary>
    private static List<Grid>? OpenDocument(TableSource source, MemoryStream bytes)
    {
        // ZipArchive unpacks no more than an entry declares, so the declared sizes are a true bound.
        using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)entry.Length) > TableLimits.UnpackedWorkbookBytes)
        {
            throw source.Refusal(
                "the workbook unpacks to more than the limit of "
                    + $"{TableLimits.UnpackedWorkbookBytes >> 20} MB. Save the table as CSV."
            );
        }

        if (
            archive.GetEntry("META-INF/manifest.xml") is { } manifest
            && Unpacked(manifest).AsSpan().IndexOf(":encryption-data"u8) >= 0
        )
        {
            throw source.Refusal(HasPassword);
        }

        return archive.GetEntry("content.xml") is { } content ? new OpenDocumentSheets(source).Load(content) : null;
    }

    private static MemoryStream WithReadableErrors(MemoryStream bytes)
    {
        if (bytes.GetBuffer()[0] == 'P')
        {
            using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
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

    private static Grid ReadSheet(TableSource source, IExcelDataReader reader, Dictionary<(int, int), string> errors)
    {
        List<GridRow> rows = [];
        var cells = new string[reader.FieldCount];
        var typed = new bool[reader.FieldCount];
        for (var number = 1; reader.Read(); number++)
        {
            var (width, indents) = (0, (int[]?)null);
            for (var i = 0; i < cells.Length; i++)
            {
                (var text, typed[i]) = Cell(reader, i);
                cells[i] = text.Length > 0 ? CellText.Clean(text) : errors.GetValueOrDefault((number - 1, i), "");
                width = cells[i].Length > 0 ? i + 1 : width;
                if (width > TableLimits.Columns || cells[i].Length > TableLimits.CellCharacters)
                {
                    throw RowTooLarge(source, reader.Name, number);
                }

                if (GridRow.IndentOf(text) is > 0 and var indent)
                {
                    (indents ??= new int[cells.Length])[i] = indent;
                }
            }

            if (cells[..width] is var filled && !DelimitedText.IsBlankOrRule(filled))
            {
                rows.Add(new GridRow(number, filled, typed[..width]) { Indents = indents });
            }
        }

        var merges = (reader.MergeCells ?? []).Select(cells => new MergedRows(
            cells.FromColumn,
            cells.FromRow + 1,
            cells.ToRow + 1
        ));
        return ToGrid(source, rows, merges) with
        {
            Sheet = reader.Name ?? "",
            Hidden = reader.VisibleState is "hidden" or "veryhidden",
        };
    }

    private static (string Text, bool IsNumber) Cell(IExcelDataReader reader, int i) =>
        reader.GetValue(i) switch
        {
            null => ("", false),
            string text => (text, false),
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
    public static string NumberText(double number, string format) =>
        format.EndsWith("0%", StringComparison.Ordinal)
        || format.EndsWith("0 %", StringComparison.Ordinal)
        || format.EndsWith("0\\ %", StringComparison.Ordinal)
            ? (number * 100).ToString("G15", CultureInfo.InvariantCulture) + "%"
            : number.ToString(
                format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number) ? format : "R",
                CultureInfo.InvariantCulture
            );

    // A blank under a merged part number would mean "any part". A repeated number, though, would be counted twice.
    private static bool FillMergedText(List<GridRow> rows, IEnumerable<MergedRows> merges)
    {
        var numbers = rows.ConvertAll(row => row.Number);
        var budget = TableLimits.WorkbookCells;
        var found = false;
        foreach (var merge in merges.Where(merge => merge.Last > merge.First))
        {
            var (top, column) = (numbers.BinarySearch(merge.First), merge.Column);
            for (
                var i = top + 1;
                top >= 0
                    && i < rows.Count
                    && rows[i].Number <= merge.Last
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
