namespace Reliability.Data.Importing;

/// <summary>
/// A table in a CSV, TSV, fixed-width or workbook file, with its headers matched to the columns that an import wants.
/// </summary>
public sealed class Table
{
    private const int MostWarnings = 100;
    private const int MostFooterRows = 30;

    private readonly List<string> warnings = [];
    private readonly Dictionary<string, MappedColumn> mapped;
    private readonly HashSet<string> headerCells;
    private readonly int width;

    private Table(
        TableSource source,
        IReadOnlyList<Column> columns,
        TableOptions options,
        HeaderCheck? check,
        Func<TableLayout, bool>? isSideSheet = null
    )
    {
        var matcher = Matcher = new HeaderMatcher(columns, options.Map.Values);
        (Name, Options) = (source.Name, options);
        Layout = TableLayout.Find(source, matcher, options, warnings, isSideSheet);
        Tally = new RowTally(Layout);
        mapped = ColumnMapper.Map(source, Layout, columns, options, matcher, check, warnings);
        Mapping = mapped
            .Values.OrderBy(column => column.Index)
            .ToDictionary(column => column.Column.Name, column => Headers[column.Index]);
        UnmappedHeaders =
        [
            .. Headers.Where((header, i) => header.Length > 0 && !mapped.Values.Any(column => column.Index == i)),
        ];
        Conventions = new Conventions(Layout, kind =>
            mapped.Values.Where(column => column.Column.Kind == kind).Select(column => column.Index)
        );
        headerCells = new(
            Layout.HeaderRows.SelectMany(row => row.Cells).Where(cell => cell.Length > 0),
            StringComparer.OrdinalIgnoreCase
        );
        width = Array.FindLastIndex(Layout.Headers, header => header.Length > 0) + 1;
        if (Layout.Grid.Warning is { } warning)
        {
            Warn(warning);
        }

        if (
            Layout.Titles.Where(row => !row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)).ToList()
            is [var first, ..] titles
        )
        {
            Warn(
                $"{Name}: the header is in row {Layout.HeaderRows[0].Number}. "
                    + $"Passed over {titles.Count} row(s) above it, from {Describe(first)}."
            );
        }
    }

    public string Name { get; }

    public IReadOnlyList<string> Headers => Layout.Headers;

    /// <summary>Column name to header, in the file's order.</summary>
    public IReadOnlyDictionary<string, string> Mapping { get; }

    public IReadOnlyList<string> UnmappedHeaders { get; }

    /// <summary>
    /// What was guessed or passed over. It is complete only once <see cref="Rows"/> has been read to its end.
    /// </summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>
    /// The rows of data, streamed from the source anew each time.
    /// Totals and closing remarks become <see cref="Warnings"/>.
    /// </summary>
    /// <exception cref="RefusedException">The file's structure is broken or past a limit.</exception>
    public IEnumerable<TableRow> Rows
    {
        get
        {
            List<TableRow> remarks = [];
            var (previous, afterGap) = (Layout.HeaderRows[^1].Number, false);
            var (lines, headers) = (0, 0);
            var tally = Tally = new RowTally(Layout);
            foreach (var raw in Layout.Body)
            {
                if (RepeatsHeader(raw))
                {
                    headers++;
                    continue;
                }

                var row = Wrap(raw);
                afterGap = (lines > 0 && row.RowNumber > previous + 1) || (afterGap && remarks.Count > 0);
                previous = row.RowNumber;
                if (Footers.IsTotal(row.Raw) || Footers.IsComment(row.Raw))
                {
                    tally.Add(Footers.IsTotal(raw) ? RowKind.Total : RowKind.Comment);
                    PassOver(row.Raw, "a total or a comment");
                }
                else if (
                    lines > 0
                    && remarks.Count < MostFooterRows
                    && Footers.IsRemark(row.Raw, width, afterGap, Layout.Grid.Sheet is null)
                )
                {
                    remarks.Add(row);
                }
                else
                {
                    // Data follows them, so they were no footer.
                    foreach (var remark in remarks)
                    {
                        yield return remark;
                    }

                    lines += remarks.Count + 1;
                    remarks.Clear();
                    yield return row;
                }
            }

            remarks.ForEach(remark => PassOver(remark.Raw, "a footer"));
            tally.Add(RowKind.Line, lines);
            tally.Add(RowKind.Header, headers);
            tally.Add(RowKind.Comment, remarks.Count);

            // Every other row that is no line has a warning of its own.
            if (headers > 0 || warnings.Count > MostWarnings)
            {
                WarnOfRows("");
            }
        }
    }

    /// <summary>
    /// The rows that are not blank, counted by kind: line, title, header, total and comment.
    /// It is complete only once <see cref="Rows"/> has been read to its end.
    /// </summary>
    public IReadOnlyDictionary<string, int> RowCounts => Tally.ToDictionary();

    internal RowTally Tally { get; private set; }

    internal HeaderMatcher Matcher { get; }

    internal TableOptions Options { get; }

    internal TableLayout Layout { get; }

    internal Conventions Conventions { get; }

    /// <exception cref="RefusedException">
    /// There is no table, a required column is missing, or an option does not fit the file.
    /// </exception>
    public static Table Open(TableSource source, IReadOnlyList<Column> columns, TableOptions? options = null) =>
        new(source, columns, options ?? new(), null);

    public bool Has(string column) => mapped.ContainsKey(column);

    /// <summary>The unit in a column's header, such as "FIT" of "Failure rate (FIT)".</summary>
    public string? HeaderUnit(string column) => Find(column)?.HeaderUnit;

    /// <summary>
    /// The date or month that the header at <paramref name="index"/> names, or null.
    /// The other headers settle an ambiguous one.
    /// </summary>
    public DateOnly? HeaderDate(int index)
    {
        var date = DateText.Parse(Headers[index]);
        var orders = Headers.Select(header => DateText.Parse(header).Order).OfType<DateOrder>().Distinct().ToList();
        return date.In(Options.DateOrder ?? (orders.Count == 1 ? orders[0] : null))
            ?? (
                date.IsAmbiguous
                    ? throw new RefusedException(
                        new Problem(TableRow.AmbiguousDate(Headers[index]), Name, Layout.HeaderRows[0].Number)
                    )
                    : null
            );
    }

    internal static Table Open(
        TableSource source,
        IReadOnlyList<Column> columns,
        TableOptions options,
        HeaderCheck check,
        Func<TableLayout, bool>? isSideSheet = null
    ) => new(source, columns, options, check, isSideSheet);

    internal MappedColumn? Find(string column) => mapped.GetValueOrDefault(column);

    internal void PassOver(GridRow row, string kind) =>
        Warn($"{Name}, row {row.Number}: passed over as {kind}: {Describe(row)}.");

    internal void Warn(string warning)
    {
        warning = warnings.Count < MostWarnings ? warning : $"{Name}: there are more warnings than these.";
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    /// <summary>Gives the counts of rows, however many warnings there are already.</summary>
    internal void WarnOfRows(string details)
    {
        if ($"{Name} has {Tally}.{details}" is var warning && !warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    internal bool RepeatsHeader(GridRow row) =>
        headerCells.Contains(row[0].Length > 0 ? row[0] : row[1]) && IsHeaderRow(row);

    internal TableRow Wrap(GridRow raw)
    {
        var row = new TableRow(this, raw);
        if (
            headerCells.Contains(raw[0])
            && raw.Filled > 2
            && raw.Cells.All(cell => cell.Length == 0 || headerCells.Contains(cell))
        )
        {
            throw new RefusedException(
                new Problem(
                    "a second table begins here, with its columns in another order. Put it in a file of its own.",
                    Name,
                    raw.Number
                )
            );
        }

        for (var i = width; i < raw.Cells.Length && Layout.Grid.Delimiter is not null; i++)
        {
            if (raw[i].Length > 0)
            {
                row.Refuse(
                    null,
                    $"{CellText.Quote(raw[i])} stands beyond the last header, so the cells may have shifted. "
                        + "Put quotes around a cell that contains the delimiter, or add a header."
                );
                break;
            }
        }

        return row;
    }

    private static string Describe(GridRow row) => CellText.Quote(row.Text());

    private bool IsHeaderRow(GridRow row) =>
        Layout.HeaderRows.Any(header =>
            Enumerable.Range(0, width).All(i => row[i].Equals(header[i], StringComparison.OrdinalIgnoreCase))
        );
}
