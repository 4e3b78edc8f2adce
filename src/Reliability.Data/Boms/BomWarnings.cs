using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>What is to be said about a bill of materials as a whole.</summary>
internal static class BomWarnings
{
    public static void OfColumns(Table table, List<PartRow> rows, HashSet<int> used)
    {
        var keys = table.Headers.Select(CellText.Key).ToList();
        WarnOfShoppingCart(table, keys);
        WarnOfRatingsThatMayBeStresses(table);
        WarnOfUnusedColumns(table, keys, rows, used);
    }

    public static void OfFitting(Table table, List<BomDraft> drafts)
    {
        if (!drafts.Exists(draft => draft.Line.Fitted))
        {
            table.Warn($"{table.Name}: no part is fitted. Check the marks for that, or choose another --sheet.");
        }
        else if (table.Layout.Grid.Sheet is { } sheet && SectionNames.SaysOmitted(sheet))
        {
            table.Warn($"{table.Name}: the sheet \"{sheet}\" may list parts that are not fitted. They are counted.");
        }
    }

    private static void WarnOfShoppingCart(Table table, List<string> keys)
    {
        if (
            keys.Exists(key =>
                key.StartsWith("backorder", StringComparison.Ordinal) || key is "customerreference" or "customer#"
            )
            || CellText
                .Key(table.Mapping.GetValueOrDefault("quantity", ""))
                .StartsWith("order", StringComparison.Ordinal)
        )
        {
            table.Warn(
                $"{table.Name} looks like a shopping cart. "
                    + "Its order quantities may include spares or several boards: check them against one board."
            );
        }
    }

    private static void WarnOfRatingsThatMayBeStresses(Table table)
    {
        (string Rating, string Stress)[] pairs =
        [
            ("voltage_rating", "voltage_v"),
            ("power_rating", "power_w"),
            ("current_rating", "current_a"),
        ];
        foreach (var (rating, stress) in pairs)
        {
            if (
                table.Mapping.GetValueOrDefault(rating) is { } header
                && !header.Contains("rat", StringComparison.OrdinalIgnoreCase)
            )
            {
                table.Warn(
                    $"{table.Name}: the column {header} was taken as a rating. "
                        + $"If it is the stress in operation, give --map {stress}=\"{header}\"."
                );
            }
        }
    }

    private static void WarnOfUnusedColumns(Table table, List<string> keys, List<PartRow> rows, HashSet<int> used)
    {
        var unused = table
            .Headers.Where(
                (header, i) =>
                    table.UnmappedHeaders.Contains(header)
                    && !used.Contains(i)
                    && !BomColumns.IsClerical(keys[i])
                    && rows.Exists(row => row.Row[i].Length > 0)
            )
            .ToList();
        if (unused.Count > 0)
        {
            table.Warn(
                $"{table.Name}: these columns were not used: {string.Join(", ", unused)}. "
                    + "--map COLUMN=HEADER reads one."
            );
        }
    }
}
