using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Knows a total by its words and its sum. "Total Phase adapter" is a part.</summary>
internal sealed class TotalRows(RowColumns at)
{
    private static readonly string[] TotalWords = (
        "TOTAL|TOTALS|SUBTOTAL|SUBTOTALS|SUM|OVERALL|SUMME|ZWISCHENSUMME|INSGESAMT|GESAMT|SOMME|TOTAUX|TOTALE|TOTALI"
        + "|SUBTOTALE|TOTALES|SUMA|SOMMA"
    ).Split('|');

    private static readonly string[] TotalIdeographs =
    [
        "合计",
        "总计",
        "小计",
        "总数",
        "共计",
        "合計",
        "総計",
        "小計",
        "総数",
    ];

    private static readonly string[] CountingWords = (
        "GRAND|SUB|ALL|NO|NUMBER|OF|PER|THE|ON|IN|COUNT|QTY|QUANTITY|COMPONENT|COMPONENTS|PART|PARTS|ITEM|ITEMS|LINE"
        + "|LINES|PIECES|PCS|PLACEMENTS|UNIQUE|USED|FITTED|PLACED|SMD|SMT|THT|BOM|BOARD|PCB|COST|PRICE|AMOUNT"
        + "|ANZAHL|MENGE|STUCK|STUCKZAHL|TEILE|BAUTEILE|POSITIONEN|ALLER|DER|NOMBRE|DE|DES|COMPOSANTS|GENERAL"
        + "|COMPONENTES|PIEZAS|CANTIDAD|NUMERO|DI|DEI|COMPONENTI|PEZZI|GENERALE"
    ).Split('|');

    private double sumOfAll;
    private double sumOfSection;
    private int linesOfAll;
    private int linesOfSection;

    public void CountLine(GridRow row)
    {
        var quantity = at.QuantityOf(row) ?? 0;
        (sumOfAll, sumOfSection) = (sumOfAll + quantity, sumOfSection + quantity);
        (linesOfAll, linesOfSection) = (linesOfAll + 1, linesOfSection + 1);
    }

    public void EndSection() => (sumOfSection, linesOfSection) = (0, 0);

    public bool IsTotal(GridRow row, bool afterGap)
    {
        if (Footers.IsTotal(row))
        {
            return true;
        }

        // Whatever says more about itself than one label does is a part.
        var (label, labels) = ("", 0);
        foreach (var index in at.Identifying)
        {
            (label, labels) = HasLetter(row[index]) ? (row[index], labels + 1) : (label, labels);
        }

        var quantity = labels < 2 ? at.QuantityOf(row) : null;
        var isSum = quantity is { } sum && linesOfAll > 0 && (sum == sumOfAll || sum == sumOfSection);
        var hasNumber = row[at.PartNumber].Length > 0 && !HasLetter(row[at.PartNumber]);
        if (labels > 1 || (hasNumber && !isSum))
        {
            return false;
        }

        label = labels > 0 ? label : Array.Find(row.Cells, HasLetter) ?? "";
        var isBare = row[at.Item].Length == 0 && row[at.Level].Length == 0 && row[at.Designators].Length == 0;
        return SaysTotal(label, isSum || (quantity is null && at.Quantity >= 0))
            || (isSum && labels == 0 && !hasNumber && (isBare || afterGap || label.Length > 0))
            || (isSum && isBare && linesOfAll > 1 && quantity > 2 && IsUnknown(row, label, afterGap));
    }

    private static bool HasLetter(string cell) =>
        cell.Length > 0 && (char.IsLetter(cell[0]) || cell.Any(char.IsLetter));

    private static bool IsTotalWord(string word) =>
        Array.IndexOf(TotalWords, word) >= 0
        || (word.StartsWith("GESAMT", StringComparison.Ordinal) && Array.IndexOf(CountingWords, word[6..]) >= 0)
        || word is "GESAMTSUMME" or "GESAMTZAHL" or "GESAMTPREIS" or "GESAMTKOSTEN";

    private static bool IsCounting(string word) =>
        Array.IndexOf(CountingWords, word) >= 0 || IsTotalWord(word) || !word.Any(char.IsLetter);

    /// <param name="label">The row's text.</param>
    /// <param name="addsUp">Whether its quantity is the sum of those above, or it has none.</param>
    private static bool SaysTotal(string label, bool addsUp)
    {
        if (Array.Exists(TotalIdeographs, word => label.Contains(word, StringComparison.Ordinal)))
        {
            return addsUp || label.Length <= 8;
        }

        var words = Words.Of(label);
        var isCounting = Array.TrueForAll(words, IsCounting);
        return Array.Exists(words, IsTotalWord)
            ? isCounting || addsUp || label.EndsWith(':') || words is [_, [.., 'S']] && IsTotalWord(words[0])
            : isCounting && words.Length > 1 && Array.Exists(words, IsCountNoun);
    }

    private static bool IsCountNoun(string word) => word is "COUNT" or "NUMBER" or "ANZAHL" or "NOMBRE" or "NUMERO";

    // In words that we do not know, a total is set apart, has no figure in its label, and names no kind of part.
    private bool IsUnknown(GridRow row, string label, bool afterGap) =>
        !label.Any(char.IsAsciiDigit)
        && (afterGap || at.Item >= 0 || Array.TrueForAll(Words.Of(label), IsCounting))
        && at.TypeOf(row) is null;
}
