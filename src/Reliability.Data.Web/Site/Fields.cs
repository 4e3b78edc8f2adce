using Reliability.Data.Browsing;
using Reliability.Data.Reports;

namespace Reliability.Data.Web.Site;

/// <summary>Labelled form fields. Each shows what was typed into it, or else its initial value.</summary>
internal sealed class Fields(Typed typed)
{
    /// <summary>The id of the page's one list of component types.</summary>
    public const string TypeList = "types";

    public static Markup Hidden(params IEnumerable<(string Name, object? Value)> values) =>
        $"{values.Where(pair => pair.Value is not null).Select(pair => Markup.Of($"""<input type="hidden" name="{pair.Name}" value="{pair.Value}">"""))}";

    public static Markup Types(IEnumerable<Choice> types) =>
        $"""<datalist id="{TypeList}">{types.Select(type => Markup.Of($"""<option value="{type.Code}">{type.Name}</option>"""))}</datalist>""";

    public static IEnumerable<Choice> Words(params IEnumerable<string> words) => words.Select(word => new Choice(word));

    /// <param name="name">The field.</param>
    /// <param name="label">Its name for people, with its unit.</param>
    /// <param name="initial">Its value before anything is typed.</param>
    /// <param name="blank">What holds while it is empty.</param>
    /// <param name="hint">A sentence below it.</param>
    /// <param name="kind">The input's type.</param>
    public Markup Text(
        string name,
        string label,
        string? initial = null,
        string? blank = null,
        string? hint = null,
        string kind = "text"
    ) =>
        Labelled(
            label,
            hint,
            $"""<input type="{kind}" name="{name}" value="{ValueOf(name, initial)}" placeholder="{blank}" autocomplete="off" spellcheck="false">"""
        );

    public Markup Type(string name, string label, string? initial = null, string? blank = null, string? hint = null) =>
        Labelled(
            label,
            hint,
            $"""<input name="{name}" value="{ValueOf(name, initial)}" placeholder="{blank}" list="{TypeList}" autocomplete="off" spellcheck="false">""",
            "wide"
        );

    public Markup Area(string name, string label, string? hint = null, string? initial = null) =>
        Labelled(label, hint, $"""<textarea name="{name}" rows="2">{ValueOf(name, initial)}</textarea>""", "whole");

    /// <summary>A choice. A value that is not on offer is added, so that the field never shows another one than is in force.</summary>
    public Markup Select(
        string name,
        string label,
        IEnumerable<Choice> choices,
        string? blank,
        string? initial = null,
        string? hint = null
    )
    {
        var chosen = ValueOf(name, initial);
        var options = choices
            .UnionBy(chosen is null ? [] : [new Choice(chosen)], choice => choice.Code)
            .Select(choice =>
                Markup.Of(
                    $"""<option value="{choice.Code}"{(choice.Code == chosen ? " selected" : "")}>{choice.Code}{(choice.Name is null ? "" : $": {choice.Name}")}</option>"""
                )
            );
        return Labelled(
            label,
            hint,
            $"""<select name="{name}" autocomplete="off">{(blank is null ? null : Markup.Of($"""<option value="">{blank}</option>"""))}{options}</select>"""
        );
    }

    public Markup Check(string name, string label, string value = "true") =>
        $"""<label class="check"><input type="checkbox" autocomplete="off" name="{name}" value="{value}"{(typed[name] == value ? " checked" : "")}> {label}</label>""";

    /// <summary>The options for a file whose content does not settle how to read it. The hints are the names that messages use.</summary>
    public Markup TableOptions(bool withDates) =>
        $"""
            <div class="fields">{Area(
                "map",
                "Columns",
                "--map: one COLUMN=HEADER on each line, such as part_number=Order code"
            )}
            {Text("sheet", "Sheet", hint: "--sheet: its name or number")}{Select(
                "decimal",
                "Decimal mark",
                Words("point", "comma"),
                "from the file",
                hint: "--decimal"
            )}
            {(
                withDates
                    ? Select("date_order", "Order of dates", Words("dmy", "mdy"), "from the file", hint: "--date-order")
                    : null
            )}
            {Text("encoding", "Encoding", blank: "from the file", hint: "--encoding")}</div>
            """;

    private static Markup Labelled(string label, string? hint, Markup input, string width = "") =>
        $"""<label class="field {width}"><span>{label}</span>{input}{Markup.Small(hint)}</label>""";

    private string? ValueOf(string name, string? initial) =>
        typed.IsPosted(name) ? typed[name] : initial ?? typed[name];
}
