using Reliability.Data.Browsing;
using Reliability.Data.Reports;

namespace Reliability.Data.Web.Site;

/// <summary>Labelled form fields. Each shows what was typed into it, or else its initial value.</summary>
internal sealed class Fields(Typed typed)
{
    /// <summary>The id of the page's one list of component types.</summary>
    public const string TypeList = "types";

    private static readonly Markup Verbatim = $"autocomplete=\"off\" spellcheck=\"false\"";

    public static Markup Hidden(params IEnumerable<(string Name, object? Value)> values)
    {
        var inputs = values
            .Where(pair => pair.Value is not null)
            .Select(pair => Markup.Of($"""<input type="hidden" name="{pair.Name}" value="{pair.Value}">"""));
        return $"{inputs}";
    }

    public static Markup Types(IEnumerable<Choice> types)
    {
        var options = types.Select(type => Markup.Of($"""<option value="{type.Code}">{type.Name}</option>"""));
        return $"""<datalist id="{TypeList}">{options}</datalist>""";
    }

    /// <param name="current">The name of the stress file that is in use, if any.</param>
    /// <param name="mostBytes">The largest file that the page takes.</param>
    public static Markup StressFile(string? current, long mostBytes) =>
        Labelled(
            PageWords.LabelOf("--stress"),
            current is null ? "Volts, amperes, watts or temperatures by designator" : $"In place of {current}",
            $"""<input type="file" name="stress" data-most-bytes="{$"{mostBytes}"}">""",
            "wide"
        );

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
    ) => Labelled(label, hint, $"""<input type="{kind}" {Content(name, initial, blank)} {Verbatim}>""");

    public Markup WideText(string name, string label, string blank, string hint) =>
        Labelled(label, hint, $"""<input {Content(name, null, blank)} {Verbatim}>""", "wide");

    public Markup Type(string name, string label, string? initial = null, string? blank = null, string? hint = null) =>
        Labelled(label, hint, $"""<input {Content(name, initial, blank)} list="{TypeList}" {Verbatim}>""", "wide");

    public Markup Area(string name, string label, string? hint = null, string? initial = null) =>
        Labelled(label, hint, $"""<textarea name="{name}" rows="2">{ValueOf(name, initial)}</textarea>""", "whole");

    /// <summary>
    /// A choice. A value that is not on offer is added, so that the field never shows another one than is in force.
    /// </summary>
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
            .Select(choice => Option(choice, choice.Code == chosen));
        var none = blank is null ? null : Markup.Of($"""<option value="">{blank}</option>""");
        return Labelled(label, hint, $"""<select name="{name}" autocomplete="off">{none}{options}</select>""");
    }

    public Markup Check(string name, string label, string value = "true")
    {
        var state = typed[name] == value ? " checked" : "";
        Markup box = $"""<input type="checkbox" autocomplete="off" name="{name}" value="{value}"{state}>""";
        return $"""<label class="check">{box} {label}</label>""";
    }

    /// <summary>The options for a file whose content does not settle how to read it.</summary>
    public Markup TableOptions(bool withDates)
    {
        const string Unsaid = "from the file";
        var columns = Area("map", PageWords.Columns, "One COLUMN=HEADER on each line, such as part_number=Order code");
        var sheet = Text("sheet", PageWords.LabelOf("--sheet"), hint: "its name or number");
        var mark = Select("decimal", PageWords.LabelOf("--decimal"), Words("point", "comma"), Unsaid);
        var dateOrder = withDates
            ? Select("date_order", PageWords.LabelOf("--date-order"), Words("dmy", "mdy"), Unsaid)
            : null;
        var encoding = Text("encoding", PageWords.LabelOf("--encoding"), blank: Unsaid);
        return $"""<div class="fields">{columns}{sheet}{mark}{dateOrder}{encoding}</div>""";
    }

    private static Markup Option(Choice choice, bool isChosen)
    {
        var words = choice.Name is null ? choice.Code : $"{choice.Code}: {choice.Name}";
        return $"""<option value="{choice.Code}"{(isChosen ? " selected" : "")}>{words}</option>""";
    }

    private static Markup Labelled(string label, string? hint, Markup input, string width = "") =>
        $"""<label class="field {width}"><span>{label}</span>{input}{Markup.Small(hint)}</label>""";

    private Markup Content(string name, string? initial, string? blank) =>
        $"name=\"{name}\" value=\"{ValueOf(name, initial)}\" placeholder=\"{blank}\"";

    private string? ValueOf(string name, string? initial) =>
        typed.IsPosted(name) ? typed[name] : initial ?? typed[name];
}
