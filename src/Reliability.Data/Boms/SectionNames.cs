using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>What the name of a section or of a sheet says about the rows in it.</summary>
internal static class SectionNames
{
    private const string KindsOfParts =
        "|RESISTORS|CAPACITORS|INDUCTORS|DIODES|TRANSISTORS|SEMICONDUCTORS|ICS|CIRCUITS|CONNECTORS|SWITCHES|RELAYS"
        + "|CRYSTALS|LEDS|PASSIVES|ACTIVES|DISCRETES|COMPONENTS|PARTS|HARDWARE|MECHANICAL|MECHANICS|MISCELLANEOUS|MISC"
        + "|CABLES|WIDERSTANDE|KONDENSATOREN|HALBLEITER|BAUTEILE|MECHANIK|SONSTIGES|COMPOSANTS|COMPONENTES|COMPONENTI|";

    private static readonly string[] SideSheets =
    [
        "alternat",
        "secondsource",
        "substitut",
        "obsolet",
        "history",
        "changes",
        "changelog",
        "spare",
        "removed",
        "deleted",
    ];

    /// <summary>Whether a text such as "Passive components" names a group of parts, and not one of them.</summary>
    public static bool IsKindOfParts(string text) =>
        !text.Any(char.IsAsciiDigit)
        && Words.Of(text) is { Length: > 0 and <= 4 } words
        && KindsOfParts.Contains($"|{words[^1]}|", StringComparison.Ordinal);

    /// <summary>Whether a sheet lists what is not on the board, by its name, its title or each of its rows.</summary>
    public static bool IsSideSheet(TableLayout layout)
    {
        var name = layout.Grid.Sheet ?? "";
        return SaysOmitted(name)
            || Array.Exists(SideSheets, word => CellText.Key(name).Contains(word, StringComparison.Ordinal))
            || Array.Exists(layout.Titles, title => Fitting.IsOmittedSection(title.Text()))
            || layout.Body.All(row => Array.Exists(row.Cells, cell => Fitting.IsMark(cell)));
    }

    /// <summary>"DNP", "Main board NI" or "No Mount", but not "BOM without DNP".</summary>
    public static bool SaysOmitted(string name) =>
        Words.Of(name) is var words
        && (Fitting.HasMark(words) || Array.Exists(words, Fitting.IsShortMark))
        && !Array.Exists(words, word =>
            word is "WITHOUT" or "WITH" or "EXCL" or "EXCLUDING" or "INCL" or "OHNE" or "SANS"
        )
        && !(words is [.., "NO", var last] && Fitting.IsMark(last));
}
