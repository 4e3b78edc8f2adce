namespace Reliability.Data.FieldData;

/// <summary>What an option takes, which decides how it is asked for.</summary>
public enum FieldOptionValue
{
    Text,

    /// <summary>One of <see cref="FieldImportOption.Choices"/>.</summary>
    Choice,
    ComponentType,
    Environment,
    Number,
    Day,

    /// <summary>NAME=VALUE, any number of times.</summary>
    Pairs,
    Flag,
}

/// <summary>What the user gave on a command line, in a query or in a form. Null: the option is not given.</summary>
public interface IFieldOptionValues
{
    string? Text(FieldImportOption given);

    double? Number(FieldImportOption given);

    DateOnly? Day(FieldImportOption given);

    IReadOnlyDictionary<string, string>? Pairs(FieldImportOption given);

    bool Flag(FieldImportOption given);
}

/// <summary>
/// One option of a field import. The command line, the API and the page all offer <see cref="All"/>, so a new option is
/// a property of <see cref="FieldImportOptions"/> and an entry there.
/// </summary>
public sealed class FieldImportOption
{
    private const string Records = "totals, lifetimes, chart";

    private readonly Func<FieldImportOptions, object?> _get;
    private readonly Func<FieldImportOptions, Given, FieldImportOptions> _set;

    private FieldImportOption(
        string name,
        Func<FieldImportOptions, object?> get,
        Func<FieldImportOptions, Given, FieldImportOptions> set
    ) => (Name, _get, _set) = (name, get, set);

    public static IReadOnlyList<FieldImportOption> All { get; } =
    [
        new("kind", file => file.Kind, (file, given) => file with { Kind = given.Text })
        {
            Takes = FieldOptionValue.Choice,
            Choices = ["totals", "lifetimes", "chart", "units", "returns"],
            Default = "from its headers",
            Help = "The shape of the file. Default: told from its headers.",
            Label = "Kind of file",
            IsCommon = true,
        },
        new("part", file => file.PartNumber, (file, given) => file with { PartNumber = given.Text })
        {
            Kinds = Records,
            ValueName = "NUMBER",
            Help = "The part, where the file names none.",
            Label = "Part number",
        },
        new("manufacturer", file => file.Manufacturer, (file, given) => file with { Manufacturer = given.Text })
        {
            Kinds = Records,
            Help = "Its manufacturer.",
            Label = "Manufacturer",
        },
        new("type", file => file.ComponentType, (file, given) => file with { ComponentType = given.Text })
        {
            Kinds = Records,
            Takes = FieldOptionValue.ComponentType,
            ValueName = "CODE",
            Help = "Its component type. A new part without one is other, which has no stress model.",
            Label = "Component type",
        },
        new("batch", file => file.Batch, (file, given) => file with { Batch = given.Text })
        {
            Kinds = Records,
            Help = "Name this population, so that it adds to the part's other evidence.",
            Label = "Batch",
        },
        new("basis", file => file.Basis, (file, given) => file with { Basis = given.Text })
        {
            Kinds = Records,
            Takes = FieldOptionValue.Choice,
            Choices = ["field", "test"],
            Default = "field",
            Help = "Hours in service (the default) or on test.",
            Label = "Basis",
        },
        new("period", file => file.Period, (file, given) => file with { Period = given.Text })
        {
            Kinds = "totals",
            ValueName = "PERIOD",
            Help = "For totals: such as 2025-Q1, 2025-03 or 2025-01-01..2025-03-31.",
            Label = "Period",
            Hint = "such as 2025-Q1",
        },
        new("assembly", file => file.Assembly, (file, given) => file with { Assembly = given.Text })
        {
            Kinds = "units, returns",
            Help = "For units and returns: the stored assembly.",
            Label = "Assembly",
            Hint = "for units and returns",
            IsCommon = true,
        },
        new("cutoff", file => file.Cutoff, (file, given) => file with { Cutoff = given.Day })
        {
            Kinds = "units, chart",
            Takes = FieldOptionValue.Day,
            ValueName = "DATE",
            Help = "For units or a chart: the day up to which their returns are known.",
            Label = "Known up to",
            Hint = "for units, the day of the export",
            IsCommon = true,
        },
        new(
            "warranty_months",
            file => file.WarrantyMonths,
            (file, given) => file with { WarrantyMonths = given.Number }
        )
        {
            Kinds = "units, chart",
            Takes = FieldOptionValue.Number,
            ValueName = "MONTHS",
            Help = "For units or a chart: how long returns are seen. Later hours are not counted.",
            Label = "Warranty, months",
            Hint = "how long returns are seen",
        },
        new("revision", file => file.Revision, (file, given) => file with { Revision = given.Number })
        {
            Kinds = "units",
            Takes = FieldOptionValue.Number,
            ValueName = "NUMBER",
            Help = "For units: the assembly's revision that they were built to. Default: that of their first import.",
            Label = "Revision",
            Hint = "that the units were built to",
        },
        new("hours_per_day", file => file.HoursPerDay, (file, given) => file with { HoursPerDay = given.Number })
        {
            Kinds = $"{Records}, units",
            Takes = FieldOptionValue.Number,
            ValueName = "HOURS",
            Help = "Operating hours a day, where the file states none. Default: 24.",
            Label = "Hours per day",
        },
        new("ambient", file => file.AmbientC, (file, given) => file with { AmbientC = given.Number })
        {
            Kinds = $"{Records}, units",
            Takes = FieldOptionValue.Number,
            ValueName = "C",
            Help = "Ambient temperature in °C, where the file states none. Default: 40.",
            Label = "Ambient, °C",
        },
        new("environment", file => file.Environment, (file, given) => file with { Environment = given.Text })
        {
            Kinds = $"{Records}, units",
            Takes = FieldOptionValue.Environment,
            ValueName = "E1|E2|E3",
            Help = "Environment, where the file states none. Default: E1.",
            Label = "Environment",
        },
        new("finding", file => file.Findings, (file, given) => file with { Findings = given.Pairs })
        {
            Kinds = "lifetimes, returns",
            Takes = FieldOptionValue.Pairs,
            ValueName = "WORD=FINDING",
            Help = "What a word of the file means, such as B2=confirmed; blank is the empty cell. May be repeated.",
            Label = "Words for findings",
            Hint = "one WORD=FINDING on each line",
        },
        new("dry_run", file => file.DryRun, (file, given) => file with { DryRun = given.Flag })
        {
            Takes = FieldOptionValue.Flag,
            Help = "Check and count everything, but store nothing.",
            Label = "Only check the file",
            IsCommon = true,
        },
    ];

    /// <summary>Its name in a query or a form, such as <c>hours_per_day</c>.</summary>
    public string Name { get; }

    /// <summary>Its name on the command line and in messages, such as <c>--hours-per-day</c>.</summary>
    public string Switch => $"--{Name.Replace('_', '-')}";

    public FieldOptionValue Takes { get; private init; }

    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>For a choice: what holds while none is made.</summary>
    public string? Default { get; private init; }

    /// <summary>What the help calls its value.</summary>
    public string ValueName { get; private init; } = "NAME";

    public string Help { get; private init; } = "";

    /// <summary>Its name for people, on the page.</summary>
    public string Label { get; private init; } = "";

    /// <summary>A few words below its field on the page.</summary>
    public string? Hint { get; private init; }

    /// <summary>Whether the page shows it at once. Most files do without the others.</summary>
    public bool IsCommon { get; private init; }

    /// <summary>The kinds of file that have a use for it. Null: all.</summary>
    internal string? Kinds { get; private init; }

    /// <summary>Reads every option. How to read the table is left to the caller.</summary>
    public static FieldImportOptions Read(IFieldOptionValues values) =>
        All.Aggregate(new FieldImportOptions(), (file, option) => option._set(file, new Given(values, option)));

    /// <summary>Null where the option is not given.</summary>
    internal object? ValueIn(FieldImportOptions options)
    {
        var value = _get(options);
        return value is false or IReadOnlyDictionary<string, string> { Count: 0 } ? null : value;
    }

    private readonly struct Given(IFieldOptionValues values, FieldImportOption option)
    {
        public string? Text => values.Text(option);

        public double? Number => values.Number(option);

        public DateOnly? Day => values.Day(option);

        public IReadOnlyDictionary<string, string>? Pairs => values.Pairs(option);

        public bool Flag => values.Flag(option);
    }
}
