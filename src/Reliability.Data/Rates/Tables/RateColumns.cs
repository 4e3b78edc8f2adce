using Reliability.Data.Catalog;
using Reliability.Data.Importing;

namespace Reliability.Data.Rates;

/// <summary>The columns of a rate file, with the headers that manufacturers give them.</summary>
internal static class RateColumns
{
    public const string Figure = "failure_rate";
    public const string Mtbf = "mtbf_hours";
    public const string Confidence = "confidence_level";

    private const HeaderStates AnyCondition =
        HeaderStates.Temperature | HeaderStates.Confidence | HeaderStates.ActivationEnergy;

    /// <summary>Further headers of the columns of a part and of a rate, parted by commas.</summary>
    private static readonly Dictionary<string, string> Published = new()
    {
        ["part_number"] =
            "part #, pn, orderable part number, ordering code, order code, type number, device, device name, "
            + "part, part name, product, product name",
        [Figure] =
            "fit, fits, fit rate, fit value, failure rate fit, failure rate in fit, failures in time, "
            + "fpmh, failures per million hours, afr, λ",
        ["stated_at_c"] =
            "theta_op_c, usage temp, usage temperature, use temp, use temperature, junction temperature, "
            + "junction temp, tj, temperature, temp",
        ["stated_ambient_c"] = "ambient_c, ambient temperature, ambient temp, ambient, ta",
        ["component_hours"] =
            "device hrs, total device hours, actual device hours, dev hrs, unit hours, total hours, cumulative hours",
        ["failures"] =
            "fails, failed, fail, rejects, number of failures, no of failures, # of failures, # failures, "
            + "# fails, failure count, qty failed, qty fail, number of rejects, no of rejects, # rejects",
        [Confidence] = "conf level, conf, cl, confidence limit",
        ["unit"] = "units",
    };

    /// <summary>What a published table has, and a stored rate does not keep in that form.</summary>
    public static IReadOnlyList<Column> OfTables { get; } =
    [
        new(Mtbf, ColumnKind.Number, "mtbf", "mttf", "mttf hours") { Unit = "h", HeaderMayState = AnyCondition },
        Time("equivalent_hours", "equivalent device hours, equivalent device hrs, equiv device hours, edh"),
        Time("duration_hours", "test duration, duration, stress duration, hours each, hours per unit"),
        Time("hours", "test hours, hrs, tested hrs, tested hours, test hrs, stress hours, test time"),
        new(
            "sample_size",
            ColumnKind.Integer,
            Split("samples, ss, units tested, devices tested, qty tested, number of devices, quantity, qty")
        ),
        new("test_temp_c", ColumnKind.Number, Split("test temp, test temperature, stress temp, stress temperature"))
        {
            Unit = "°C",
        },
        new("lot", ColumnKind.Text, Split("lot id, lot number, lot no, lot #, batch")),
        new("failure_mode", ColumnKind.Text, Split("failure modes, ausfallart")),
        new("mode_share", ColumnKind.Number, Split("share, failure mode distribution, distribution")) { Unit = "%" },
        new("base_number", ColumnKind.Text, Split("base part number, base part, generic part number")),
        new("series", ColumnKind.Text, Split("product series, baureihe")),
        new("supersedes", ColumnKind.Integer),
    ];

    private static readonly Column[] Stored =
    [
        .. RowBinder<Part>.Columns.Concat(RowBinder<RateStatement>.Columns).Select(AsPublished),
    ];

    /// <summary>Stresses that a line or a mission can state, and a rate cannot.</summary>
    public static IReadOnlyList<Column> NotHeld { get; } =
    [
        .. RowBinder<OperatingConditions>
            .Columns.Select(column => column.Name)
            .Except(Stored.SelectMany(column => column.Aliases.Append(column.Name)))
            .Select(name => new Column(name)),
        new("humidity", ColumnKind.Text, "relative humidity", "rh"),
        new("vibration_grms", ColumnKind.Text, "vibration"),
    ];

    public static IReadOnlyList<Column> All { get; } = [.. Stored, .. OfTables, .. NotHeld];

    private static Column AsPublished(Column column) =>
        column with
        {
            Aliases = [.. column.Aliases, .. Split(Published.GetValueOrDefault(column.Name, ""))],
            Required = false,
            Unit = column.Name == Figure ? Column.AnyUnit : column.Unit,
            HeaderMayState = column.Name switch
            {
                Figure => AnyCondition,
                "component_hours" => HeaderStates.Temperature,
                _ => HeaderStates.Nothing,
            },
        };

    private static Column Time(string name, string headers) =>
        new(name, ColumnKind.Number, Split(headers)) { Unit = "h", HeaderMayState = HeaderStates.Temperature };

    private static string[] Split(string headers) => headers.Split(", ", StringSplitOptions.RemoveEmptyEntries);
}
