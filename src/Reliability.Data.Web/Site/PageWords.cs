using System.Text.RegularExpressions;
using Reliability.Data.FieldData;

namespace Reliability.Data.Web.Site;

/// <summary>The library's messages name the command line's options. On a page they name its fields instead.</summary>
internal static partial class PageWords
{
    public const string Columns = "Columns";
    public const string StressColumns = "Columns of the stress file";
    public const string OtherValues = "Other values";

    /// <summary>The columns of a rate table that have a field of their own.</summary>
    public static readonly string[] CommonRateColumns =
    [
        "source_class",
        "source",
        "originator",
        "issued_on",
        "manufacturer",
        "component_type",
        "stated_at_c",
    ];

    /// <summary>What no page has a field for.</summary>
    private static readonly string[] OnlyOnCommandLine = ["--ea", "--early-life", "--prior", "--hours-per-year"];

    private static readonly Dictionary<string, string> LabelByOption = new(
        FieldImportOption.All.Select(option => KeyValuePair.Create(option.Switch, option.Label))
    )
    {
        ["--map"] = Columns,
        ["--set"] = OtherValues,
        ["--sheet"] = "Sheet",
        ["--decimal"] = "Decimal mark",
        ["--date-order"] = "Order of dates",
        ["--encoding"] = "Encoding",
        ["--quantities"] = "Quantities of a multi-level list",
        ["--stress"] = "Stress file",
        ["--stress-map"] = StressColumns,
        ["--stress-sheet"] = "Sheet of the stress file",
        ["--rejects"] = "Store the good rows even if some are bad",
        ["--solder-joints"] = "Add the solder joints and the board",
        ["--method"] = "Method",
        ["--source"] = "Predict from",
        ["--purpose"] = "Purpose",
        ["--override"] = "Approve in spite of the doubt",
        ["--reason"] = "Reason",
    };

    /// <summary>The label of the field that stands for an option.</summary>
    public static string LabelOf(string option) => LabelByOption[option];

    public static IEnumerable<string> Of(IEnumerable<string> messages) => messages.Select(Of);

    /// <summary>What is in quotes is a user's text, and a whole command is meant to be typed: both stay.</summary>
    public static string Of(string message) =>
        Mention().Replace(message, found => found.Groups["option"].Success ? InFields(found, message) : found.Value);

    private static string InFields(Match found, string message)
    {
        var (option, value) = (found.Groups["option"].Value, found.Groups["value"].Value);
        var opensSentence = found.Index == 0 || message.AsSpan(0, found.Index).EndsWith(". ");
        var the = opensSentence ? "The" : "the";
        if (!LabelByOption.TryGetValue(option, out var label))
        {
            return OnlyOnCommandLine.Contains(option) ? $"{the} command line's {found.Value}" : found.Value;
        }

        var column = value.Split('=')[0];
        if (option == "--set" && CommonRateColumns.Contains(column))
        {
            return $"{the} field “{Labels.Of(column)}”";
        }

        return value.Length == 0 ? $"{the} field “{label}”" : $"{value} under “{label}”";
    }

    [GeneratedRegex(
        """
            "[^"\n]*" | “[^”\n]*” | reldb(\ [a-z]+)+(\ [A-Z]+|\ --[a-z-]+)*
            | (?<![\w-])(?<option>--[a-z]+(-[a-z]+)*)
              (\ ( (?<value>\w+=("[^"\n]*"|[\w+]+([.-]\w+)*)?
                     | (point|comma|dmy|mdy|field|test|totals|lifetimes|count|logistics|per-parent|rolled-up)\b
                     | (?<=--(set|map)\ )[a-z_]+(?=[:,]|$))
                 | [A-Z]{2,}\b))?
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Mention();
}
