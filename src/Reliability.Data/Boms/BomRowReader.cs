using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Turns a row into a line, or into two where only some of its parts are fitted.</summary>
internal sealed class BomRowReader
{
    private static readonly string[] ReadHere = ["designators", "quantity", "fitted"];

    private readonly Table table;
    private readonly BoundProperty[] properties;
    private readonly OtherColumns others;
    private readonly int[] otherPartNumbers;
    private readonly bool exactPartNumber;
    private readonly bool makerInPartNumber;

    public BomRowReader(Table table, List<PartRow> rows)
    {
        (this.table, others) = (table, new OtherColumns(table, rows));
        properties = Array.FindAll(RowBinder<BomLine>.Properties, property =>
            table.Has(property.Column.Name) && !ReadHere.Contains(property.Column.Name)
        );
        IsWritten = table.Has("line_number") && table.Has("guess_evidence");
        exactPartNumber = table.Mapping.GetValueOrDefault("part_number") == "part_number";
        otherPartNumbers =
        [
            .. Enumerable
                .Range(0, table.Headers.Count)
                .Where(i =>
                    BomHeaderCheck.IsManufacturersNumber(table.Headers[i])
                    && !table.Options.Map.ContainsKey("part_number")
                ),
        ];

        var at = table.Find("part_number")?.Index ?? -1;
        var numbers =
            exactPartNumber || table.Has("manufacturer")
                ? []
                : rows.Take(200).Select(row => PartNumbers.Given(row.Row[at])).OfType<string>().ToList();
        makerInPartNumber =
            numbers.Count(cell =>
                PartNumbers.AfterManufacturer(cell) is { } split && split.Manufacturer.Any(char.IsLower)
            ) * 2
            > numbers.Count;
    }

    /// <summary>
    /// Whether <see cref="BomWriter"/> or <see cref="BomReview"/> wrote the file,
    /// so that all there is to infer is already in it.
    /// </summary>
    public bool IsWritten { get; }

    /// <summary>The columns without a known header that some line has taken a number or a mark from.</summary>
    public HashSet<int> UsedColumns => others.Used;

    public IEnumerable<BomDraft> Read(PartRow source, List<Problem> problems)
    {
        var markedQuantity = StripMark(source, table.Find("quantity")?.Index ?? -1);
        var row = table.Wrap(source.Row);
        var line = new BomLine { SourceRow = row.RowNumber };
        foreach (var property in properties)
        {
            property.Read(row, line);
        }

        var supplierNumber = PartNumbers.Given(row.Text("supplier_part_number"));
        var stated = row.Integer("quantity");
        if (stated is < 0 or > 1_000_000_000)
        {
            row.Refuse("quantity", $"{stated} must be at least 0 and at most 1000000000.");
        }

        Omission? omission = null;
        string? otherNumber = null;
        try
        {
            var marked = ReadDesignators(row, line, stated);
            if (!IsWritten)
            {
                otherNumber = FindPartNumbers(source, row, line, supplierNumber);
            }

            omission = Fitting.Find(table, row, line.Designators, line.PartNumber is not null)
                ?? (
                    row.Text("fitted") is { } flag && Fitting.Flag(flag) == true ? null
                    : marked is { Count: > 0 } ? new Omission(marked, "marked among the designators")
                    : markedQuantity ? new Omission(null, "marked beside the quantity")
                    : source.OmittedBy is { } title ? new Omission(null, $"listed under {CellText.Quote(title)}")
                    : null
                );
        }
        catch (FormatException error)
        {
            row.Refuse("designators", error.Message);
        }

        if (omission?.Column is { } column)
        {
            others.Used.Add(column);
        }

        if (source.Note is { } note)
        {
            Note(line, note);
        }

        Confirm(row, line);
        problems.AddRange(row.Problems);
        var draft = new BomDraft(line, Evidence(row, line, supplierNumber, otherNumber))
        {
            Section = source.Section,
            VoltageRating = Rating(row, "voltage_rating", "V"),
            PowerRating = Rating(row, "power_rating", "W"),
            CurrentRating = Rating(row, "current_rating", "A"),
        };
        return row.Problems.Count > 0 ? [] : Count(draft, (int?)stated, omission);
    }

    private static bool StripMark(PartRow row, int index)
    {
        var (text, marked) = Fitting.Strip(row[index]);
        if (marked)
        {
            row.Set(index, text);
        }

        return marked;
    }

    private static PartEvidence Evidence(TableRow row, BomLine line, string? supplierNumber, string? otherNumber) =>
        new()
        {
            Prefix = line.Designators.Length > 0 ? Designators.Prefix(line.Designators[0]) : null,
            PartNumber = line.PartNumber == supplierNumber ? null : line.PartNumber,
            SupplierPartNumber = supplierNumber,
            OtherPartNumber = otherNumber,
            Value = line.Value,
            Footprint = line.Footprint,
            Description = line.Description,
            Symbol = row.Text("symbol"),
            Category = row.Text("category"),
            Remarks = row.Text("remarks"),
        };

    /// <summary>On a review sheet, "ok" in place of a type confirms the guess.</summary>
    private static void Confirm(TableRow row, BomLine line)
    {
        if (
            line.ComponentType is { } word
            && (word.Equals("ok", StringComparison.OrdinalIgnoreCase) || TableRow.ParseBoolean(word) == true)
        )
        {
            line.ComponentType = line.GuessedType;
            if (line.GuessedType is null)
            {
                row.Refuse(
                    "component_type",
                    $"{CellText.Quote(word)} confirms a guess, but this row has none. Write the type."
                );
            }
        }
    }

    /// <summary>Sets the designators, and gives those that carry a mark, as in "R1, R2 (DNP)".</summary>
    private HashSet<string>? ReadDesignators(TableRow row, BomLine line, long? quantity)
    {
        HashSet<string>? marked = null;
        var cell = row.Text("designators") ?? "";
        if (IsWritten && CellText.SplitList(cell) is var listed && listed.Length == quantity)
        {
            line.Designators = listed;
        }
        else if (!cell.Contains('(', StringComparison.Ordinal))
        {
            line.Designators = Designators.Parse(cell, quantity);
        }
        else
        {
            var items = cell.Split(',', ';').Select(item => Fitting.Strip(item.Trim())).ToList();
            marked = [.. items.Where(item => item.Marked).SelectMany(item => Designators.Parse(item.Text))];
            line.Designators = Designators.Parse(string.Join(',', items.Select(item => item.Text)), quantity);
        }

        return marked;
    }

    /// <summary>Sets the part number, notes second sources, and gives a further number as evidence.</summary>
    private string? FindPartNumbers(PartRow source, TableRow row, BomLine line, string? supplierNumber)
    {
        FindPartNumber(row, line, supplierNumber);
        var prefix = line.Designators.Length > 0 ? Designators.Prefix(line.Designators[0]) : "";
        var other = line.SubAssembly is null ? others.FindPartNumber(source.Row, prefix) : null;
        if (other is not null && (line.PartNumber is null || line.PartNumber == supplierNumber) && !exactPartNumber)
        {
            line.PartNumber = other;
        }

        if (PartNumbers.Given(row.Text("alternative_number")) is { } alternative)
        {
            (source.Alternatives ??= []).Insert(0, (row.Text("alternative_manufacturer") ?? "", alternative));
        }

        if (source.Alternatives is [var first, ..] all)
        {
            var names = all.Select(each => $"{PartNumbers.Given(each.Manufacturer)} {each.Number}".Trim());
            Note(line, $"alternative number, not counted: {string.Join(", ", names)}");
            return other ?? first.Number;
        }

        return other;
    }

    private void FindPartNumber(TableRow row, BomLine line, string? supplierNumber)
    {
        if (!exactPartNumber)
        {
            line.Manufacturer = PartNumbers.Given(line.Manufacturer);
            line.PartNumber = (
                PartNumbers.Given(line.PartNumber)
                ?? otherPartNumbers
                    .Select(i => PartNumbers.Given(row.Text(i)))
                    .FirstOrDefault(number => number?.Length <= 500)
            )?.Replace("\\,", ",", StringComparison.Ordinal);
        }

        if (makerInPartNumber && line.PartNumber is { } both && PartNumbers.AfterManufacturer(both) is { } split)
        {
            (line.Manufacturer, line.PartNumber) = split;
        }

        // Altium's library reference is usually a part number. Other tools' symbols are shared by many parts.
        var libraryReference =
            table.Mapping.GetValueOrDefault("symbol") is { } header
            && CellText.Key(header) is "libref" or "libraryref" or "libraryreference" or "designitemid";
        line.PartNumber ??= line.SubAssembly is not null
            ? null
            : (libraryReference ? PartNumbers.InValue(row.Text("symbol"), allowDigitsOnly: true) : null)
                ?? PartNumbers.InValue(line.Value)
                ?? (
                    supplierNumber is { Length: <= 500 } && supplierNumber.Any(char.IsAsciiDigit)
                        ? supplierNumber
                        : null
                );
    }

    // A bare number takes the unit of its header, or else the plain one.
    private string? Rating(TableRow row, string column, string unit) =>
        row.Text(column) is not { } cell ? null
        : NumberText.Parse(cell) is { Unit: "" }
            ? cell
                + (
                    HeaderMatcher.UnitOf(table.Mapping[column], new Column(column, ColumnKind.Number) { Unit = unit })
                    ?? unit
                )
        : cell;

    private BomDraft[] Count(BomDraft draft, int? stated, Omission? omission)
    {
        string[] omitted = omission?.Only is { } only ? [.. draft.Line.Designators.Where(only.Contains)] : [];
        if (stated == 0 && omission is null)
        {
            omission = new Omission(null, "the quantity is 0");
        }

        SettleQuantity(draft.Line, stated, omitted);
        return omission is null ? [draft] : SetApartOmitted(draft, omission, omitted);
    }

    private void SettleQuantity(BomLine line, int? stated, string[] omitted)
    {
        var named = line.Designators.Length;

        // Some tools count only the fitted parts.
        var countsFitted = !IsWritten && named > 0 && (stated == 0 || (omitted.Length > 0 && stated < named));
        line.Quantity = stated is null || countsFitted ? Math.Max(named, 1) : stated.Value;
        if (line.Designators is [['#', ..] first, ..] && Designators.LooksUsual(first[1..]))
        {
            table.Warn($"{table.Name}, row {line.SourceRow}: {first} is counted. If it is left out, write DNP.");
        }

        // A review sheet of a multi-level list has the quantities of all copies.
        var isMultiplied = IsWritten && Array.Exists(line.Notes, BomBranch.IsNote);
        if (named > 0 && line.Quantity != named && line.Quantity > 0 && !isMultiplied)
        {
            table.Warn(
                $"{table.Name}, row {line.SourceRow}: "
                    + $"the quantity is {line.Quantity}, but there are {named} designator(s). The quantity was used."
            );
            Note(line, $"quantity {line.Quantity} used, though {named} designator(s) are listed");
        }
        else if (countsFitted && stated > 0 && stated != named - omitted.Length)
        {
            table.Warn(
                $"{table.Name}, row {line.SourceRow}: the quantity is {stated}, "
                    + $"but {named - omitted.Length} of {named} designators are fitted. The designators were used."
            );
        }
        else if (named == 0 && stated is null && table.Has("quantity") && !IsWritten)
        {
            Note(line, "no quantity given, counted as 1");
        }
    }

    private BomDraft[] SetApartOmitted(BomDraft draft, Omission omission, string[] omitted)
    {
        var line = draft.Line;
        var isWhole = omitted.Length == 0 || omitted.Length == line.Designators.Length;
        var left = isWhole ? draft : draft.For(omitted, omitted.Length);
        left.Line.Fitted = false;
        if (omission.Reason is { } reason)
        {
            Note(left.Line, $"not fitted: {reason}");
        }

        var fitted = line.Designators.Where(name => !omission.Only!.Contains(name));
        return isWhole ? [draft] : [draft.For(fitted, line.Quantity - omitted.Length), left];
    }

    private void Note(BomLine line, string note) =>
        line.Notes = IsWritten || line.Notes.Contains(note) ? line.Notes : [.. line.Notes, note];
}
