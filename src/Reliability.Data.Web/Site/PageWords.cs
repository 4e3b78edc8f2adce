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

    public const string EarlyLife = "--early-life";
    public const string HoursPerYear = "--hours-per-year";

    /// <summary>What has no field, except on a page that names it among its own options.</summary>
    private static readonly string[] OnCommandLine = ["--ea", EarlyLife, "--prior", HoursPerYear];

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
        ["--source"] = "Only this source",
        ["--handbook"] = "Only this handbook",
        [EarlyLife] = "Leave out early life, h",
        [HoursPerYear] = "Lifetimes: hours a year",
        ["--purpose"] = "Purpose",
        ["--override"] = "Approve in spite of the doubt",
        ["--reason"] = "Reason",
    };

    /// <summary>The label of the field that stands for an option.</summary>
    public static string LabelOf(string option) => LabelByOption[option];

    public static IEnumerable<string> Of(IEnumerable<string> messages, params string[] ownOptions) =>
        messages.Select(message => Of(message, ownOptions));

    /// <summary>What is in quotes is a user's text, and a whole command is meant to be typed: both stay.</summary>
    public static string Of(string message, params string[] ownOptions) =>
        Mention()
            .Replace(message, found =>
                found.Groups["option"].Success ? InFields(found, message, ownOptions) : found.Value
            );

    private static string InFields(Match found, string message, string[] ownOptions)
    {
        var (option, value) = (found.Groups["option"].Value, found.Groups["value"].Value);
        var opensSentence = found.Index == 0 || message.AsSpan(0, found.Index).EndsWith(". ");
        var the = opensSentence ? "The" : "the";
        if (OnCommandLine.Contains(option) && !ownOptions.Contains(option))
        {
            return $"{the} command line's {found.Value}";
        }

        if (!LabelByOption.TryGetValue(option, out var label))
        {
            return found.Value;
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
