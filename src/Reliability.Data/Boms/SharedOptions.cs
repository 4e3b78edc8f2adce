using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Gives --map and --sheet to the BOM or to its stress file: to whichever has that header or sheet.</summary>
internal static class SharedOptions
{
    public static (TableOptions Bom, TableOptions Stress) Divide(TableSource source, BomOptions options)
    {
        var bom = options.Table;
        var stress = bom with { Sheet = options.StressSheet, Map = options.StressMap };
        if (options.Stress is not { } file)
        {
            return options is { StressSheet: null, StressMap.Count: 0 }
                ? (bom, stress)
                : throw new RefusedException(
                    "--stress-map and --stress-sheet need a stress file. Give one, or leave them out."
                );
        }

        if (bom.Sheet is not null && stress.Sheet is null && !HasSheet(source, bom) && HasSheet(file, bom))
        {
            (bom, stress) = (bom with { Sheet = null }, stress with { Sheet = bom.Sheet });
        }

        if (bom.Map.Count == 0)
        {
            return (bom, stress);
        }

        var (ofBom, ofStress) = (
            Headers(source, BomColumns.All, bom),
            Headers(file, StressFile.Columns, stress with { Map = bom.Map })
        );
        var forStress = bom
            .Map.Where(pair => ofStress.Contains(CellText.Key(pair.Value)) && IsStressColumn(pair.Key))
            .ToList();
        var forBom = bom.Map.Where(pair => ofBom.Contains(CellText.Key(pair.Value)) || !forStress.Contains(pair));
        return (
            bom with
            {
                Map = forBom.ToDictionary(),
            },
            stress with
            {
                Map = stress.Map.UnionBy(forStress, pair => pair.Key).ToDictionary(),
            }
        );
    }

    private static bool IsStressColumn(string name) =>
        Array.Exists(StressFile.Columns, column => CellText.Key(column.Name) == CellText.Key(name));

    private static bool HasSheet(TableSource source, TableOptions options) =>
        TableLayout.IsWorkbook(source)
        && TableLayout.Named(WorkbookSheets.Load(source, options), options.Sheet!) is not null;

    private static HashSet<string> Headers(TableSource source, IReadOnlyList<Column> columns, TableOptions options) =>
        [
            .. TableLayout
                .Find(source, new HeaderMatcher(columns, options.Map.Values), options, [], SectionNames.IsSideSheet)
                .Headers.Select(CellText.Key)
                .Where(key => key.Length > 0),
        ];
}
