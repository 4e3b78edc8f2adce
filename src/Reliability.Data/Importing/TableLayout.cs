using System.Globalization;

namespace Reliability.Data.Importing;

/// <summary>Where the table is in a file: which sheet or delimiter, and which rows are its header.</summary>
/// <param name="Grid">The rows.</param>
/// <param name="Headers">The headers, each on one line.</param>
/// <param name="HeaderRows">The one or two rows that they came from.</param>
/// <param name="Titles">The rows above them.</param>
/// <param name="Score">How many headers are known.</param>
internal sealed record TableLayout(Grid Grid, string[] Headers, GridRow[] HeaderRows, GridRow[] Titles, int Score)
{
    private const int StartBytes = 1 << 16;
    private const int MostCommentsAbove = 2_000;

    /// <summary>More than any count of columns, so that one criterion outranks the next.</summary>
    private const int Tier = TableLimits.Columns + 1;

    public IEnumerable<GridRow> Body => Grid.Rows.Skip(Titles.Length + HeaderRows.Length);

    private int Width => Headers.Count(header => header.Length > 0);

    public static TableLayout Find(
        TableSource source,
        HeaderMatcher matcher,
        TableOptions options,
        ICollection<string> warnings,
        Func<TableLayout, bool>? isSideSheet = null
    )
    {
        var start = new byte[StartBytes];
        using (var stream = source.Open())
        {
            start = start[..stream.ReadAtLeast(start, StartBytes, throwOnEndOfStream: false)];
        }

        var layout = WorkbookSheets.IsWorkbook(start)
            ? InWorkbook(source, matcher, options, warnings, isSideSheet)
            : InText(source, start, matcher, options, warnings);
        return layout ?? throw source.Refusal("there is no table here. It needs a header row, and rows under it.");
    }

    public static bool IsWorkbook(TableSource source)
    {
        using var stream = source.Open();
        var start = new byte[4];
        return WorkbookSheets.IsWorkbook(start.AsSpan(0, stream.ReadAtLeast(start, 4, throwOnEndOfStream: false)));
    }

    /// <summary>The sheet of this name, or else of this number from 1.</summary>
    public static Grid? Named(List<Grid> sheets, string name) =>
        sheets.Find(sheet => sheet.Sheet!.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? (
            int.TryParse(name, CultureInfo.InvariantCulture, out var number)
                ? sheets.ElementAtOrDefault(number - 1)
                : null
        );

    private static TableLayout? InWorkbook(
        TableSource source,
        HeaderMatcher matcher,
        TableOptions options,
        ICollection<string> warnings,
        Func<TableLayout, bool>? isSideSheet
    )
    {
        var sheets = WorkbookSheets.Load(source, options);
        if (options.Sheet is { } name)
        {
            var named = Named(sheets, name)
                ?? throw source.Refusal(
                    $"there is no sheet \"{name}\". "
                        + $"Give --sheet one of: {string.Join(", ", sheets.Select(sheet => sheet.Sheet))}."
                );
            return InGrid(named, matcher);
        }

        var layouts = sheets.Select(sheet => InGrid(sheet, matcher)).OfType<TableLayout>().ToList();
        var main = layouts.FindAll(layout => layouts.Count > 1 && isSideSheet?.Invoke(layout) == false);
        var candidates = main.Exists(layout => layout.Score > 0 && layout.Body.Any()) ? main : layouts;
        var best = candidates.MaxBy(layout =>
            (layout.Grid.Hidden ? 0 : 2 * Tier) + (layout.Body.Any() ? Tier : 0) + layout.Score
        );
        if (layouts.Count > 1)
        {
            var others = layouts
                .Where(layout => !ReferenceEquals(layout, best))
                .Select(layout => $"\"{layout.Grid.Sheet}\"");
            warnings.Add(
                $"{source.Name}: read sheet \"{best!.Grid.Sheet}\" and passed "
                    + $"over {string.Join(", ", others)}. --sheet NAME reads another."
            );
        }

        return best;
    }

    private static TableLayout? InText(
        TableSource source,
        byte[] start,
        HeaderMatcher matcher,
        TableOptions options,
        ICollection<string> warnings
    )
    {
        var encoding = TextEncoding.Detect(source, options, start, warnings);
        var text = encoding.GetString(start).TrimStart('\uFEFF', ' ', '\r', '\n');
        if (
            text
            is ['<', '?' or '!' or (>= 'A' and <= 'z'), ..]
                or ['{' or '[', '"' or '{' or '\r' or '\n', ..]
                or ['%', 'P', 'D', 'F', ..]
        )
        {
            throw source.Refusal("this is HTML, XML, JSON or PDF, not a table. Export it as CSV or xlsx.");
        }

        List<TableLayout?> layouts = [];
        RefusedException? refusal = null;
        foreach (var delimiter in ",;\t|")
        {
            if (delimiter != ',' && !text.Contains(delimiter, StringComparison.Ordinal))
            {
                continue;
            }

            // With the wrong delimiter, quotes and limits fail where they would not with the right one.
            layouts.Add(
                InGrid(
                    new Grid(new DelimitedText(source, encoding, delimiter).Rows()) { Delimiter = delimiter },
                    matcher,
                    error => refusal ??= error
                )
            );
        }

        var best = layouts.OfType<TableLayout>().MaxBy(layout => (layout.Score * Tier) + layout.Width);
        if (refusal is not null && best is not { Score: > 0 })
        {
            throw refusal;
        }

        return best is not { Score: > 1 } && FixedWidthText.Open(source, encoding, matcher) is { } lined
            ? InGrid(lined, matcher)
            : best;
    }

    private static TableLayout? InGrid(Grid grid, HeaderMatcher matcher, Action<RefusedException>? onRefusal = null)
    {
        List<GridRow> rows = [];
        try
        {
            var searched = 0;
            foreach (var row in grid.Rows.Take(MostCommentsAbove))
            {
                rows.Add(row);
                if (!Footers.IsComment(row) && ++searched == TableLimits.HeaderSearchRows)
                {
                    break;
                }
            }
        }
        catch (RefusedException error) when (onRefusal is not null)
        {
            onRefusal(error);
        }

        if (rows.Count == 0)
        {
            return null;
        }

        // A title such as "Quantity: 5" can match a header, but is narrower than the table.
        var widths = rows.FindAll(row => !Footers.IsComment(row)).ConvertAll(row => row.Filled);
        widths.Sort();
        var ranks = rows.Select(
                (row, index) =>
                    KnownWords(rows, index, matcher) is var score && score > 1
                        ? (2 * (2 + score)) - (Footers.IsComment(row) ? 1 : 0)
                    : Footers.IsComment(row) ? -1
                    : 2 * ((row.Filled >= widths[widths.Count / 2] ? 2 : 0) + score)
            )
            .ToList();
        var at = FirstHeader(rows, ranks.IndexOf(ranks.Max()), matcher);
        var best = Layout(at, 1);
        if (
            at + 1 < rows.Count
            && !Footers.IsComment(rows[at + 1])
            && Layout(at, 2) is var below
            && (below.Score > best.Score || IsUnitRow(rows[at + 1]))
        )
        {
            return below;
        }

        return at > 0 && Layout(at - 1, 2) is var above && above.Score > best.Score ? above : best;

        TableLayout Layout(int first, int count)
        {
            GridRow[] parts = [.. rows.GetRange(first, count)];
            string[] headers =
            [
                .. Enumerable
                    .Range(0, parts.Max(part => part.Cells.Length))
                    .Select(i => Join(parts[0][i], count > 1 ? parts[1][i] : "")),
            ];
            return new TableLayout(grid, headers, parts, [.. rows.Take(first)], matcher.Score(headers));
        }
    }

    /// <summary>
    /// How many headers a row holds. A row of data may have a word such as "Failed", which must not draw the header
    /// down to it: the rows above would be lost as titles.
    /// </summary>
    private static int KnownWords(List<GridRow> rows, int index, HeaderMatcher matcher)
    {
        var row = rows[index];
        var score = matcher.Score(row.Cells);
        if (score == 0 || 2 * score > row.Filled)
        {
            return score;
        }

        var isUnderHeader = rows.Take(index).Any(above => above.Filled >= row.Filled && !Footers.IsComment(above));
        return isUnderHeader && IsAlike(row, rows[index + 1 < rows.Count ? index + 1 : index - 1]) ? 0 : score;
    }

    /// <summary>Whether two rows have digits, and in the same columns. A header and its data do not.</summary>
    private static bool IsAlike(GridRow one, GridRow other)
    {
        var digits = Enumerable
            .Range(0, one.Cells.Length)
            .Where(i => one[i].Length > 0 && other[i].Length > 0)
            .Select(i => (InOne: one[i].Any(char.IsAsciiDigit), InOther: other[i].Any(char.IsAsciiDigit)))
            .ToList();
        return digits.Exists(column => column.InOne) && digits.TrueForAll(column => column.InOne == column.InOther);
    }

    /// <summary>
    /// The header of the first table. A second one may have more known words, but the rows above it are no titles.
    /// </summary>
    private static int FirstHeader(List<GridRow> rows, int best, HeaderMatcher matcher)
    {
        for (var i = 0; i < best - 1; i++)
        {
            var row = rows[i];
            if (
                Footers.IsComment(row)
                || matcher.Score(row.Cells) is var score && (score < 2 || 2 * score <= row.Filled)
            )
            {
                continue;
            }

            // A title block may have the words of a header too, but over a single row.
            var dataRows = rows[(i + 1)..best].Count(below => below.Filled >= score && matcher.Score(below.Cells) < 2);
            if (dataRows > 1 || (dataRows == 1 && score > 2 && score >= matcher.Score(rows[best].Cells) - 1))
            {
                return i;
            }
        }

        return best;
    }

    private static string Join(string upper, string lower) => (
            lower == upper || CellText.IsPlaceholder(lower) ? upper
            : Units.IsUnit(lower) ? $"{upper} ({lower})"
            : $"{upper} {lower}"
        ).Replace('\n', ' ').Trim();

    private static bool IsUnitRow(GridRow row) =>
        row.Cells.Any(cell => Units.IsUnit(cell.Trim('(', ')', '[', ']')) && (row.Filled > 1 || cell.Length > 1))
        && row.Cells.All(cell =>
            CellText.IsPlaceholder(cell)
            || cell is ['(' or '[', .., ')' or ']']
            || (Units.IsUnit(cell) && row.Filled < row.Cells.Length)
        );
}
