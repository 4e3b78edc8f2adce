using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>What a row says about parts that are not fitted.</summary>
/// <param name="Only">The designators that it holds for, or null for the whole row.</param>
/// <param name="Reason">The cell that says so.</param>
/// <param name="Column">Its place.</param>
internal sealed record Omission(HashSet<string>? Only, string? Reason, int? Column = null);

/// <summary>
/// The many ways to say "not fitted". In doubt a part counts as fitted, since leaving it out would lower the total.
/// </summary>
internal static class Fitting
{
    /// <summary>Words that mean nothing else.</summary>
    private static readonly string[] Marks =
    [
        .. (
            "DNP|DNF|DNI|DNM|NOPOP|NOFIT|NOSTUFF|NOLOAD|NOPLACE|NO POP|NO FIT|NO STUFF|NO MOUNT|DO NOT POPULATE"
            + "|DO NOT PLACE|DO NOT FIT|DO NOT INSTALL|DO NOT MOUNT|DO NOT STUFF|DO NOT LOAD|DO NOT ASSEMBLE"
            + "|DON T POPULATE|DON T FIT|NOT FITTED|NOT POPULATED|NOT PLACED|NOT INSTALLED|NOT MOUNTED|NOT ASSEMBLED"
            + "|NOT STUFFED|UNPOPULATED|UNFITTED|NICHT BESTUCKT|NICHT BESTUCKEN|NICHT BESTUECKT|UNBESTUCKT"
            + "|NON MONTE|NON MONTEE|NON CABLE|NON EQUIPE|NE PAS MONTER|NE PAS CABLER|不 贴|不 焊|空 贴|不 装|不 安 装"
            + "|NOMOUNT|UNMOUNTED|UNSTUFFED|NOT LOADED|DON T PLACE|DON T MOUNT|DON T INSTALL|DO NOT SOLDER|NO MONTAR"
            + "|NO MONTADO|NO MONTADA|NO INSTALAR|SIN MONTAR|NON MONTARE|NON MONTATO|NON MONTATA|NON MONTATI"
            + "|未 実 装|不 実 装|非 実 装|実 装 しない|未 搭 載|非 搭 載"
        )
            .Split('|')
            .Select(mark => $" {mark} "),
    ];

    private static readonly HashSet<string> FirstWordsOfMarks = [.. Marks.Select(mark => mark.Split(' ')[1])];

    /// <summary>
    /// Short forms that also mean nanofarad, normally closed or non-polarised,
    /// and so count only where they stand alone.
    /// </summary>
    private static readonly HashSet<string> ShortMarks =
    [
        "NF",
        "NP",
        "NC",
        "NM",
        "NI",
        "NU",
        "NB",
        "NL",
        "DNS",
        "DNL",
        "DNA",
        "DNU",
        "UNMOUNT",
        "NOTUSED",
        "OMIT",
        "OMITTED",
    ];

    private static readonly HashSet<string> Conditions =
    [
        "IF",
        "FOR",
        "WHEN",
        "UNLESS",
        "ON",
        "IN",
        "OR",
        "WITH",
        "EXCEPT",
        "WAS",
        "MAY",
        "CAN",
        "OPTIONALLY",
        "WENN",
        "FALLS",
        "BEI",
        "FUR",
        "SI",
        "POUR",
        "时",
        "可",
    ];

    /// <summary>The cell of a column that says whether a part is fitted.</summary>
    public static bool? Flag(string cell) =>
        TableRow.ParseBoolean(cell)
        ?? CellText.Key(cell).ToUpperInvariant() switch
        {
            "FITTED"
            or "FIT"
            or "POPULATE"
            or "POPULATED"
            or "POP"
            or "MOUNT"
            or "MOUNTED"
            or "INSTALL"
            or "INSTALLED"
            or "STUFF"
            or "PLACE"
            or "BESTUCKT"
            or "MONTE"
            or "MONTADO"
            or "MONTATO"
            or "SI"
            or "実装"
            or "贴" => true,
            var key => ShortMarks.Contains(key) || (WithoutMark(Words.Of(cell)) is []) ? false : null,
        };

    public static bool IsShortMark(string word) => ShortMarks.Contains(word);

    public static bool HasMark(string[] words) => WithoutMark(words) is not null;

    /// <summary>Whether a cell is a mark that means nothing else, and no more.</summary>
    public static bool IsMark(string cell) => MayHoldMark(cell) && WithoutMark(Words.Of(cell)) is [];

    /// <summary>The cell without a mark such as "(DNF)", and whether it had one.</summary>
    public static (string Text, bool Marked) Strip(string cell) =>
        cell.EndsWith(')') && cell.LastIndexOf('(') is >= 0 and var open && Flag(cell[open..]) == false
            ? (cell[..open].Trim(), true)
            : (cell, false);

    /// <summary>Whether a section's title says that the parts under it are not fitted.</summary>
    public static bool IsOmittedSection(string title) =>
        Words.Of(title) is { Length: <= 8 } words
        && WithoutMark(words) is { } rest
        && rest.All(word =>
            word is "PARTS" or "COMPONENTS" or "ITEMS" or "OPTIONAL" or "BAUTEILE" or "COMPOSANTS" or "DNF" or "LIST"
        );

    public static Omission? Find(Table table, TableRow row, string[] designators, bool hasPartNumber)
    {
        if (row.Text("fitted") is { } stated && !CellText.IsPlaceholder(stated))
        {
            var fitted = Flag(stated);
            if (fitted is not null)
            {
                return fitted.Value ? null : new Omission(null, null);
            }

            if (InText(stated, designators) is not ({ }, _))
            {
                row.Refuse(
                    "fitted",
                    $"{CellText.Quote(stated)} says neither fitted nor not fitted. Write true or false."
                );
            }
        }

        return InAnyCell(table, row, designators, hasPartNumber);
    }

    private static Omission? InAnyCell(Table table, TableRow row, string[] designators, bool hasPartNumber)
    {
        HashSet<string>? only = null;
        int? partly = null;
        var (valueAt, flagAt, designatorsAt) = (
            table.Find("value")?.Index,
            table.Find("not_fitted")?.Index,
            table.Find("designators")?.Index
        );
        for (var i = 0; i < Math.Min(row.Cells.Count, table.Headers.Count); i++)
        {
            var cell = row.Cells[i];
            if (cell.Length == 0 || i == designatorsAt || cell.StartsWith("http", StringComparison.Ordinal))
            {
                continue;
            }

            var (named, whole) = MayHoldMark(cell) ? InText(cell, designators) : (null, false);
            if (named is null && whole == false && cell[0] is 'N' or 'n' or 'D' or 'd' or 'O' or 'o' or 'U')
            {
                var prefix = designators.Length > 0 ? Designators.Prefix(designators[0]) : "";
                whole = i == valueAt ? false : LoneMarks.Judge(table, i, cell, prefix);
            }

            whole = whole == true && LoneMarks.IsForOneVariant(table, row.Raw, i) ? null : whole;
            if (
                whole == true
                || (i == flagAt && TableRow.ParseBoolean(cell) == true)
                || (i == valueAt && IsOmittedValue(cell, designators, hasPartNumber))
            )
            {
                return new Omission(null, Reason(i), i);
            }

            if (named is not null)
            {
                (only ??= new(StringComparer.OrdinalIgnoreCase)).UnionWith(named);
                partly = i;
            }
            else if (whole is null || (i == flagAt && Flag(cell) is null && !CellText.IsPlaceholder(cell)))
            {
                table.Warn(
                    $"{table.Name}, row {row.RowNumber}: {Reason(i)} may mean not fitted. "
                        + "The parts are counted; if they are left out, write just DNP."
                );
            }
        }

        return partly is null ? null : new Omission(only, $"listed in {table.Headers[partly.Value]}", partly);

        string Reason(int i) => $"{CellText.Quote(row.Cells[i])} in {table.Headers[i]}";
    }

    // Spares most cells the cutting into words.
    private static bool MayHoldMark(string cell)
    {
        for (var i = 0; i < cell.Length; i++)
        {
            if (cell[i] >= '\u3400' || ((i == 0 || !char.IsLetterOrDigit(cell[i - 1])) && MayBeginMark(cell.AsSpan(i))))
            {
                return true;
            }
        }

        return false;
    }

    // N for NF, NOT and NICHT; DN and DO; UN; and SIN.
    private static bool MayBeginMark(ReadOnlySpan<char> word) =>
        word is ['N' or 'n', ..] or ['D' or 'd', 'N' or 'n' or 'O' or 'o', ..] or ['U' or 'u', 'N' or 'n', ..]
        || word.StartsWith("sin ", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The row's designators that a mark names; else whether it holds for the whole row, with null for "perhaps".
    /// </summary>
    private static (string[]? Named, bool? Whole) InText(string cell, string[] designators)
    {
        var words = Words.Of(cell);
        var rest = WithoutMark(words);
        if (
            rest is null
            && !(
                words is [var first, var second, ..]
                && ShortMarks.Contains(first)
                && cell.StartsWith(first, StringComparison.Ordinal)
                && Designators.LooksUsual(second)
            )
        )
        {
            return (null, false);
        }

        // "Fit R1, DNP R2" and "DNP for the 24 V variant" are for a person to read.
        if (rest is not null && rest.Any(word => Conditions.Contains(word) || (word.Length > 2 && Flag(word) == true)))
        {
            return (null, null);
        }

        var mentioned = Designators.Parse(
            string.Concat(cell.TrimEnd('.').Select(c => c is '(' or ')' or ':' or '：' ? ',' : c))
        );
        string[] named = [.. mentioned.Intersect(designators, StringComparer.OrdinalIgnoreCase)];
        var prefix = designators.Length > 0 ? Designators.Prefix(designators[0]) : "";
        return named.Length > 0 ? (named, false)
            : rest is null ? (null, false)
            : mentioned.Any(other => Designators.LooksUsual(other) && Designators.Prefix(other) == prefix)
                ? (null, null)
            // In the middle of a sentence, the mark may be about something else.
            : (null, rest.Length <= 3 || rest[0] != words[0] || rest[^1] != words[^1] ? true : null);
    }

    private static string[]? WithoutMark(string[] words)
    {
        if (!Array.Exists(words, static word => FirstWordsOfMarks.Contains(word)))
        {
            return null;
        }

        var text = $" {string.Join(' ', words)} ";
        var marked = false;
        foreach (var mark in Marks)
        {
            marked |= text.Contains(mark, StringComparison.Ordinal);
            text = marked ? text.Replace(mark, " ", StringComparison.Ordinal) : text;
        }

        return marked ? text.Split(' ', StringSplitOptions.RemoveEmptyEntries) : null;
    }

    private static bool IsOmittedValue(string value, string[] designators, bool hasPartNumber)
    {
        // A resistor, capacitor or inductor cannot be bought without a value. A connector can, and a contact can be NC.
        var prefix = designators.Length > 0 ? Designators.Prefix(designators[0]) : "";
        var needsValue = prefix is "R" or "C" or "L" or "FB" or "RN";
        var key = CellText.Key(value).ToUpperInvariant();
        if (ShortMarks.Contains(key))
        {
            return value != "nF" && (key != "NC" || needsValue || prefix is "D" or "Q" or "U" or "IC" or "Y" or "LED");
        }

        return (needsValue && !hasPartNumber && key is "NA" or "OPEN")
            || (
                value is ['N', 'A' or 'S' or 'C' or 'F' or 'M' or 'P' or 'I', '(', .., ')']
                && (value[1] != 'C' || needsValue)
            )
            || (needsValue && value is ['N', 'A' or 'C' or 'F' or 'M', '/' or '_' or ',', ..])
            || (
                needsValue && value.TrimEnd(')') is [.., '/' or '_' or '(' or ' ' or ',' or '-', 'N', 'C' or 'M' or 'I']
            );
    }
}
