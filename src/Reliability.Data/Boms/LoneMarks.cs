using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// Judges a short mark such as NI that stands alone in a cell. The column's header and the kind of part tell whether
/// it may mean something else: a maker, a country, nickel, non-polarised or normally closed.
/// </summary>
internal static class LoneMarks
{
    /// <summary>Columns that hold codes. NU is an environment of MIL-HDBK-217F.</summary>
    private static readonly string[] CodeColumns =
    [
        "manufacturer",
        "unit",
        "technology",
        "environment",
        "quality",
        "mil_style",
        "fides_style",
        "sub_assembly",
    ];

    private static readonly string[] OtherSubjects =
    [
        "environ",
        "manuf",
        "mfr",
        "mfg",
        "hersteller",
        "fabric",
        "vendor",
        "brand",
        "country",
        "origin",
        "coo",
        "land",
        "plating",
        "finish",
        "material",
        "contact",
        "polarity",
        "initial",
        "owner",
        "buyer",
        "author",
    ];

    private static readonly string[] FittingSubjects =
    [
        "build",
        "variant",
        "option",
        "assembl",
        "config",
        "stuff",
        "mount",
        "popul",
        "fit",
        "place",
        "dnp",
        "bestuck",
    ];

    /// <summary>Whether the cell says "not fitted". Null for "perhaps".</summary>
    public static bool? Judge(Table table, int index, string cell, string prefix)
    {
        if (cell.Length > 8 || CellText.Key(cell).ToUpperInvariant() is var mark && !Fitting.IsShortMark(mark))
        {
            return false;
        }

        var header = CellText.Key(table.Headers[index]);
        if (
            cell is "nF" or "nf" or "Ni" or "nm" or "Nm" or "Nb"
            || Array.Exists(CodeColumns, name => table.Find(name)?.Index == index)
            || (IsAbout(header, OtherSubjects) && table.Find("part_number")?.Index != index)
            || BomColumns.IsClerical(header)
        )
        {
            return false;
        }

        var isContact = prefix is "S" or "SW" or "K" or "RL" or "RLY" or "PB" or "";
        return IsAbout(header, FittingSubjects)
            ? true
            : mark switch
            {
                "NC" when isContact => false,
                "NP" when prefix is "C" or "" => null,
                "NC" or "NL" or "NB" when table.UnmappedHeaders.Contains(table.Headers[index]) => null,
                _ => true,
            };
    }

    /// <summary>Whether the column is one of several for variants, and another of them has the part.</summary>
    public static bool IsForOneVariant(Table table, GridRow row, int index) =>
        IsVariant(table, index)
        && Enumerable
            .Range(0, table.Headers.Count)
            .Any(other => other != index && IsVariant(table, other) && Fitting.Flag(row[other]) != false);

    private static bool IsVariant(Table table, int index) =>
        table.UnmappedHeaders.Contains(table.Headers[index])
        && IsAbout(CellText.Key(table.Headers[index]), ["variant", "build", "config"]);

    private static bool IsAbout(string header, string[] words) =>
        Array.Exists(words, word => header.Contains(word, StringComparison.Ordinal));
}
