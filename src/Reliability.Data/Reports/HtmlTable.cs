namespace Reliability.Data.Reports;

/// <summary>
/// A table of rows, built column by column. On a narrow screen one of many columns becomes a card for each row.
/// </summary>
public sealed class HtmlTable<T>(IEnumerable<T> rows)
{
    private const int MostColumnsSideBySide = 3;

    private readonly List<(string Title, string Class, Func<T, object?> Cell)> _columns = [];

    public HtmlTable<T> Text(string title, Func<T, object?> cell) => Add(title, "text", cell);

    /// <summary>A column of sentences, which gets the room that the others leave.</summary>
    public HtmlTable<T> Prose(string title, Func<T, object?> cell) => Add(title, "prose", cell);

    public HtmlTable<T> Number(string title, Func<T, object?> cell) =>
        Add(title, "number", row => cell(row) is var value && value is long whole ? (double)whole : value);

    /// <summary>Null where there are no rows.</summary>
    /// <param name="below">What to show across the table, under a row.</param>
    public Markup? ToMarkup(Func<T, Markup?>? below = null)
    {
        var body = rows.Select(row => Row(row, below)).ToList();
        var titles = _columns.Select(column =>
            Markup.Of($"""<th scope="col" class="{column.Class}">{column.Title}</th>""")
        );
        return body.Count == 0
            ? null
            : Markup.Of(
                $"""
                <table class="{(_columns.Count > MostColumnsSideBySide ? "cards" : "narrow")}">
                <thead><tr>{titles}</tr></thead>
                {body}</table>
                """
            );
    }

    private Markup Row(T row, Func<T, Markup?>? below)
    {
        var cells = _columns.Select(column =>
            Markup.Of($"""<td class="{column.Class}" data-label="{column.Title}">{column.Cell(row)}</td>""")
        );
        return $"<tbody><tr>{cells}</tr>{Across(below?.Invoke(row))}</tbody>\n";
    }

    private Markup? Across(Markup? content) =>
        content is null ? null : Markup.Of($"""<tr class="below"><td colspan="{_columns.Count}">{content}</td></tr>""");

    private HtmlTable<T> Add(string title, string kind, Func<T, object?> cell)
    {
        _columns.Add((title, kind, cell));
        return this;
    }
}

public static class HtmlTable
{
    public static HtmlTable<T> Of<T>(IEnumerable<T> rows) => new(rows);
}
