using System.Globalization;
using System.Text;

namespace Reliability.Data.Importing;

/// <summary>Cleans the text of cells, and folds headers so that they can be compared.</summary>
internal static class CellText
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿμ";
    private const string Plain = "aaaaaaceeeeiiiinooooouuuuyyµ";

    /// <summary>Trims, drops invisible marks, and repairs UTF-8 that was once read as Windows-1252.</summary>
    public static string Clean(string cell)
    {
        if (!cell.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return cell.Trim();
        }

        var clean = new StringBuilder(cell.Length);
        foreach (var c in RepairMojibake(cell))
        {
            if (c != '\n' && char.IsWhiteSpace(c))
            {
                clean.Append(' ');
            }
            else if (
                c == '\n'
                || !(char.IsControl(c) || c == '\uFFFF' || char.GetUnicodeCategory(c) == UnicodeCategory.Format)
            )
            {
                // East Asian keyboards type digits and letters in full width.
                clean.Append(
                    c is (>= '０' and <= '９') or (>= 'Ａ' and <= 'Ｚ') or (>= 'ａ' and <= 'ｚ') or '．' or '－'
                        ? (char)(c - '！' + '!')
                        : c
                );
            }
        }

        return clean.ToString().Trim();
    }

    /// <summary>Lower-case letters and digits without accents. '#' stays, because "Part #" is not "Part".</summary>
    public static string Key(string header)
    {
        var key = new StringBuilder(header.Length);
        foreach (var raw in header)
        {
            var c = char.ToLowerInvariant(raw is >= '！' and <= '～' ? (char)(raw - '！' + '!') : raw);
            if (char.IsLetterOrDigit(c) || c == '#')
            {
                var accent = c < 128 ? -1 : Accented.IndexOf(c, StringComparison.Ordinal);
                key.Append(accent < 0 ? c : Plain[accent]);
            }
        }

        return key.Replace("ß", "ss").ToString();
    }

    /// <summary>Whether the cell is one of the ways to write "nothing here".</summary>
    public static bool IsPlaceholder(string cell) =>
        cell.Length <= 4
        && cell.ToUpperInvariant()
            is ""
                or "-"
                or "--"
                or "---"
                or "–"
                or "—"
                or "~"
                or "N/A"
                or "NA"
                or "N.A."
                or "NULL"
                or "NONE"
                or "\\N"
                or "K.A.";

    /// <summary>The cell for a message: in quotes, on one line, and short.</summary>
    public static string Quote(string cell) =>
        $"\"{(cell.Length > 60 ? cell[..57] + "..." : cell).Replace('\n', ' ')}\"";

    /// <summary>Splits at ';' and '|', unless a backslash stands before them.</summary>
    public static string[] SplitList(string cell)
    {
        List<string> items = [];
        var item = new StringBuilder();
        for (var i = 0; i <= cell.Length; i++)
        {
            if (i == cell.Length || cell[i] is ';' or '|')
            {
                items.Add(item.ToString().Trim());
                item.Clear();
            }
            else
            {
                item.Append(
                    cell[i] == '\\' && i + 1 < cell.Length && cell[i + 1] is ';' or '|' or '\\' ? cell[++i] : cell[i]
                );
            }
        }

        return [.. items.Where(text => text.Length > 0)];
    }

    /// <summary>The inverse of <see cref="SplitList"/>.</summary>
    public static string JoinList(IEnumerable<string> items) =>
        string.Join(
            "; ",
            items.Select(item => new StringBuilder(item).Replace("\\", "\\\\").Replace(";", "\\;").Replace("|", "\\|"))
        );

    private static string RepairMojibake(string cell)
    {
        if (cell.AsSpan().IndexOfAny("ÃÂÎâ") < 0)
        {
            return cell;
        }

        var western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var bytes = western.GetBytes(cell);
        return System.Text.Unicode.Utf8.IsValid(bytes) && western.GetString(bytes) == cell
            ? Encoding.UTF8.GetString(bytes)
            : cell;
    }
}
