using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// Looks at the cells before it believes a header, because "Part",
/// "Type" or "Load" mean different things in different tools.
/// </summary>
internal sealed class BomHeaderCheck
{
    private const int SampleRows = 2_000;

    private static readonly HashSet<string> SureDesignators = BomColumns.Keys(BomColumns.SureDesignators);
    private static readonly HashSet<string> SurePartNumbers = BomColumns.Keys(BomColumns.SurePartNumbers);
    private static readonly HashSet<string> ReferenceHeaders = BomColumns.Keys(
        "reference|references|ref|refs|parts|board ref|referenz|referencia|referencias|riferimento|部品番号"
    );

    /// <summary>Headers of a house number, which is the part number unless the manufacturer's has a column.</summary>
    private static readonly HashSet<string> StockNumbers = BomColumns.Keys(
        "materialnummer|material number|component number|komponentennummer|item number|internal part number"
    );

    /// <summary>Headers that may also stand over a running number or a substance.</summary>
    private static readonly HashSet<string> VagueNumbers = BomColumns.Keys(
        "item number|material|number|child|código|codice"
    );

    private List<GridRow> rows = [];
    private string[] keys = [];

    /// <summary>
    /// Whether a header is one of our own names, so that its cells are taken as they stand or refused.
    /// </summary>
    public static bool IsExact(string header, Column column) =>
        header == column.Name
        || (header.Contains('_', StringComparison.Ordinal) && CellText.Key(header) == CellText.Key(column.Name));

    public static bool IsManufacturersNumber(string header) => SurePartNumbers.Contains(CellText.Key(header));

    public bool Allows(TableLayout layout, int index, HeaderMatch match)
    {
        if (keys.Length == 0)
        {
            keys = Array.ConvertAll(layout.Headers, CellText.Key);
            rows =
            [
                .. layout.Body.Take(SampleRows).Where(row => keys.Length == 1 || (row.Filled > 1 && !IsHeader(row))),
            ];
        }

        if (match.Column.Name is "package" or "placement")
        {
            return IsOurs(layout.Headers[index], index, match.Column);
        }

        if (IsExact(layout.Headers[index], match.Column) && !BomColumns.IsStructure(match.Column))
        {
            return true;
        }

        var cells = Cells(index);
        return cells.Count == 0 ? AllowsEmpty(layout, index, match) : AllowsFilled(layout, index, match, cells);
    }

    // In other people's files, "Package" is the footprint, and "Placement" a side of the board.
    private bool IsOurs(string header, int index, Column column) =>
        column.Name == "placement"
            ? (header == column.Name || keys.Contains("fidesstyle")) && IsMostlyNumbers(Cells(index))
            : header == column.Name && (keys.Contains("guessevidence") || HasFootprints());

    // One bad cell among numbers is refused in its place, and does not drop the whole column.
    private static bool IsMostlyNumbers(List<string> cells) =>
        2 * cells.Count(cell => char.IsAsciiDigit(cell[0])) >= cells.Count;

    private bool HasFootprints() => Array.IndexOf(keys, "footprint") is >= 0 and var index && Cells(index).Count > 0;

    // An empty column gives way to another for the same thing, unless only the sample is empty.
    private bool AllowsEmpty(TableLayout layout, int index, HeaderMatch match)
    {
        var name = match.Column.Name;
        if (match.Rank == 0 && name is not ("part_number" or "voltage_v" or "power_w" or "current_a"))
        {
            return name is "component_type" or "designators" or "description" or "value"
                || layout.Body.Skip(SampleRows).Any();
        }

        return (SurePartNumbers.Contains(keys[index]) && layout.Body.Any(row => row[index].Length > 0))
            || name is "not_fitted"
            || (name == "part_number" && match.Rank == 0 && !HasOtherPartNumber(index));
    }

    private bool AllowsFilled(TableLayout layout, int index, HeaderMatch match, List<string> cells)
    {
        var (header, key, name) = (layout.Headers[index], keys[index], match.Column.Name);
        var isVague = key is "part" or "component" or "name" or "bauteil" or "designation";
        return name switch
        {
            "designators" => match.Rank == 0
                || SureDesignators.Contains(key)
                || Share(cells, Designators.LooksUsual) >= (ReferenceHeaders.Contains(key) ? 0.25 : 0.6),
            "quantity" => IsQuantity(key, match, cells),
            "item" => Share(cells, cell => cell.Length < 6 ? char.IsAsciiDigit(cell[0]) : IsNumbering(cell)) > 0.5,
            "level" => Share(cells, cell => Levels.Depth(cell) is not null || IsNumbering(cell)) > 0.7,
            "unit" => Share(cells, cell => cell.Length < 12 && char.IsLetter(cell[0])) > 0.7,
            "part_number" or "supplier_part_number" when VagueNumbers.Contains(key) && !AreStockNumbers(cells) => false,
            "supplier_part_number" when StockNumbers.Contains(key) => HasOtherPartNumber(index),
            "part_number" => SurePartNumbers.Contains(key)
                || (
                    !HasOtherPartNumber(index)
                    && !(ReferenceHeaders.Contains(key) && Share(cells, Designators.LooksUsual) >= 0.25)
                ),
            "manufacturer" => key != "vendor" || Share(cells, IsDistributor) < 0.3,
            "value" or "symbol" or "description" when isVague => DescribesParts(index, name, cells),
            "value" or "footprint" or "description" => true,
            "component_type" => cells.Exists(cell =>
                cell.Contains('.', StringComparison.Ordinal)
                && ShippedData.IsType(cell.ToLowerInvariant().Split('.')[0])
            ) || (match.Rank == 0 && cells.TrueForAll(ShippedData.IsType)),
            "fitted" => match.Rank == 0 || Share(cells, cell => Fitting.Flag(cell) is not null) > 0.5,
            "sub_assembly" => match.Rank == 0
                || (
                    !cells.Exists(IsProcess)
                    && (header == "assembly" || rows.TrueForAll(row => row[index].Length == 0 || !NamesPart(row)))
                ),
            "required" => keys.Contains("redundancy"),
            "quality" => Share(cells, cell => cell is ['E' or 'e', >= '0' and <= '9']) > 0.5,
            "environment" => Share(cells, cell =>
                cell.Length <= 3 && char.IsLetter(cell[0]) && TableRow.ParseBoolean(cell) is null
            ) > 0.5,
            "frequency_hz" => match.Rank == 0
                || cells.TrueForAll(cell =>
                    (match.Unit ?? cell).EndsWith("Hz", StringComparison.Ordinal) && Fits(match.Column, cell)
                ),
            "notes" or "application" or "line_number" => IsOwnFormat(),
            "voltage_v" or "power_w" or "current_a" => IsStress(header, key, name),
            _ when BomColumns.IsEvidence(match.Column) => true,

            // A name with its unit, or in a file of our names, can only be ours. Anything else must look the part.
            _ => (match.Rank == 0 && (name.Contains('_', StringComparison.Ordinal) || IsOwnFormat()))
                || (
                    name is not ("resistance_ohm" or "capacitance_f")
                    && Share(cells, cell => Fits(match.Column, cell)) > (IsRating(name) ? 0.999 : 0.5)
                ),
        };
    }

    // "Qty (per board)" is a name of its own, and not a quantity in the unit "per board".
    private static bool IsQuantity(string key, HeaderMatch match, List<string> cells) =>
        key is "amount" or "count" or "nombre" or "units" or "unidades"
            ? Share(cells, cell => cell.All(char.IsAsciiDigit)) > 0.9
            : match.Unit is null || !match.Column.Aliases.Any(alias => CellText.Key(alias) == key);

    private static bool IsNumbering(string cell) =>
        cell.Contains('.', StringComparison.Ordinal) && Levels.IsOutline(cell);

    private static bool AreStockNumbers(List<string> cells) =>
        Share(cells, cell => cell.Count(char.IsAsciiDigit) > 1 && cell.Split('.').Any(piece => piece.Length > 4)) > 0.7;

    private bool IsHeader(GridRow row) =>
        !Array.Exists(row.Cells, cell => cell is [>= '0' and <= '9', ..])
        && Enumerable.Range(0, keys.Length).Count(i => keys[i].Length > 0 && CellText.Key(row[i]) == keys[i]) > 1;

    private bool DescribesParts(int index, string name, List<string> cells) =>
        Share(cells, cell => cell.All(char.IsAsciiDigit)) < 0.9
        && (Share(cells, Designators.LooksUsual) < 0.6 || HasOtherDesignators(index))
        && (name != "symbol" || keys.Any(other => other is "value" or "val" or "wert" or "comment"));

    private static bool IsRating(string name) =>
        name is "pins" or "elements" or "gates" or "transistors" or "technology"
        || name.StartsWith("rated_", StringComparison.Ordinal);

    private static double Share(List<string> cells, Func<string, bool> test) => (double)cells.Count(test) / cells.Count;

    private static bool IsDistributor(string cell) =>
        CellText.Key(cell)
            is "digikey"
                or "mouser"
                or "farnell"
                or "newark"
                or "lcsc"
                or "arrow"
                or "rs"
                or "rscomponents"
                or "reichelt"
                or "tme"
                or "jlcpcb"
                or "conrad";

    private static bool IsProcess(string cell) =>
        Fitting.Flag(cell) is not null
        || CellText.Key(cell)
            is "smt"
                or "smd"
                or "tht"
                or "th"
                or "pth"
                or "top"
                or "bottom"
                or "hand"
                or "manual"
                or "reflow"
                or "wave";

    private static bool Fits(Column column, string cell)
    {
        var property = Array.Find(RowBinder<BomLine>.Properties, property => property.Column.Name == column.Name)!;
        return column.Kind switch
        {
            ColumnKind.Text => property.Fault(cell.ToLowerInvariant()) is null,
            ColumnKind.Boolean => TableRow.ParseBoolean(cell) is not null,
            _ => NumberText.Parse(cell) is var number
                && (number.WithPoint ?? number.WithComma) is { } value
                && Units.Conversion(number.Unit, column.Unit) is not null
                && (!IsRating(column.Name) || value > 0),
        };
    }

    // "Voltage" and "Voltage (V)" are ratings, unless the rating has a column of its own.
    private bool IsStress(string header, string key, string name) =>
        header.Contains('_', StringComparison.Ordinal)
        || (key == CellText.Key(name) && char.IsLetter(header[^1]) && IsOwnFormat())
        || keys.Any(other => other.StartsWith("rated" + name[..^2], StringComparison.Ordinal));

    private bool IsOwnFormat() =>
        keys.Any(key =>
            key
                is "ambientc"
                    or "thetaopc"
                    or "selfheatingk"
                    or "voltageratio"
                    or "powerratio"
                    or "currentratio"
                    or "guessedtype"
                    or "subassembly"
                    or "cyclesperhour"
        ) || (keys.Contains("designators") && keys.Contains("componenttype"));

    private bool NamesPart(GridRow row) =>
        keys.Where((key, i) => row[i].Length > 0)
            .Any(key => key is "value" or "partnumber" or "footprint" || SurePartNumbers.Contains(key));

    private bool HasOtherPartNumber(int index) =>
        keys.Where((key, i) => i != index && SurePartNumbers.Contains(key) && Cells(i).Count > 0).Any();

    private bool HasOtherDesignators(int index) =>
        keys.Where(
                (key, i) =>
                    i != index
                    && (key == "designators" || SureDesignators.Contains(key) || ReferenceHeaders.Contains(key))
            )
            .Any();

    private List<string> Cells(int index) =>
        rows.ConvertAll(row => row[index]).FindAll(cell => !CellText.IsPlaceholder(cell));
}
