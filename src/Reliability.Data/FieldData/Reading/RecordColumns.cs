using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using static Reliability.Data.FieldData.SharedColumns;

namespace Reliability.Data.FieldData;

/// <summary>The columns of totals, lifetimes and charts, with the headers that people give them.</summary>
internal static class RecordColumns
{
    private static readonly string[] TotalHours =
    [
        "device hours",
        "unit hours",
        "drive hours",
        "part hours",
        "total hours",
        "cumulative hours",
        "bauelementestunden",
        "device hrs",
        "total device hours",
    ];
    private static readonly string[] TotalDays = ["device days", "unit days", "drive days", "part days", "total days"];
    private static readonly string[] Hours =
    [
        "operating hours",
        "service hours",
        "hours in service",
        "power on hours",
        "test hours",
        "hrs",
        "test hrs",
        "tested hours",
        "tested hrs",
        "test duration",
        "betriebsstunden",
        "stunden",
    ];
    private static readonly string[] Days = ["days in service", "dis", "operating days", "service days", "tage"];

    private static readonly Column[] Subject =
    [
        new(
            "part_number",
            ColumnKind.Text,
            "mpn",
            "manufacturer part number",
            "part no",
            "part #",
            "pn",
            "part",
            "model",
            "model number",
            "model short",
            "teilenummer"
        ),
        new("manufacturer", ColumnKind.Text, "mfr", "mfg", "maker", "hersteller"),
        new("component_type", ColumnKind.Text),
        HoursPerDay,
        Ambient,
        new("basis", ColumnKind.Text),
        new("voltage_v", ColumnKind.Number, "volts", "test voltage", "applied voltage") { Unit = "V" },
        .. RowBinder<OperatingConditions>.Columns.Where(column => column.Name is not ("ambient_c" or "voltage_v")),
    ];

    public static Column[] Totals { get; } =
    [
        new("component_hours", ColumnKind.Number, [.. TotalHours, "hours", .. Hours])
        {
            Unit = "h",
            HeaderMayState = HeaderStates.Temperature,
        },
        new("component_days", ColumnKind.Number, [.. TotalDays, "days", .. Days])
        {
            Unit = "d",
            HeaderMayState = HeaderStates.Temperature,
        },
        new(
            "failures",
            ColumnKind.Integer,
            "failure count",
            "number of failures",
            "fails",
            "failed",
            "returns",
            "rejects",
            "ausfälle"
        )
        {
            Required = true,
        },
        new(
            "sample_size",
            ColumnKind.Integer,
            "samples",
            "ss",
            "units tested",
            "devices tested",
            "quantity tested",
            "qty tested",
            "units on test",
            "stichprobe"
        ),
        new("period", ColumnKind.Text, "quarter", "month", "year", "zeitraum"),
        new("period_from", ColumnKind.Date, "period start", "data_from", "from", "start", "start date", "von"),
        new(
            "period_until",
            ColumnKind.Date,
            "period end",
            "period to",
            "data_until",
            "until",
            "to",
            "end",
            "end date",
            "bis"
        ),
        new("batch", ColumnKind.Text, ["record_id", .. LotHeaders, "site"]),
        .. Subject,
    ];

    public static Column[] Lifetimes { get; } =
    [
        new(
            "hours",
            ColumnKind.Number,
            [
                .. Hours,
                "component_hours",
                "time",
                "age",
                "lifetime",
                "time to failure",
                "hours_to",
                "upper",
                "smart_9_raw",
            ]
        )
        {
            Unit = "h",
            HeaderMayState = HeaderStates.Temperature,
        },
        new("days", ColumnKind.Number, [.. Days, "component_days", "days_to"])
        {
            Unit = "d",
            HeaderMayState = HeaderStates.Temperature,
        },
        new("hours_from", ColumnKind.Number, "lower", "last inspected", "last inspection", "last good") { Unit = "h" },
        new("days_from", ColumnKind.Number) { Unit = "d" },
        new("entry_hours", ColumnKind.Number, "hours at entry", "age at entry", "entry age", "entry") { Unit = "h" },
        new("entry_days", ColumnKind.Number, "days at entry") { Unit = "d" },
        new("observed_on", ColumnKind.Date, "snapshot date", "snapshot", "date", "datum"),
        new(
            "status",
            ColumnKind.Text,
            "failed",
            "event",
            "failure",
            "outcome",
            "state",
            "result",
            "failures",
            "ausgefallen"
        ),
        new("censored", ColumnKind.Boolean, "survived", "suspended"),
        new(
            "count",
            ColumnKind.Integer,
            "quantity",
            "qty",
            "units",
            "number of units",
            "n",
            "freq",
            "frequency",
            "sample size",
            "anzahl"
        ),
        new("serial", ColumnKind.Text, [.. SerialHeaders, "unit", "id"]),
        new("batch", ColumnKind.Text, LotHeaders),
        Finding,
        .. Subject,
    ];

    public static Column[] Chart { get; } =
    [
        new(
            "ship_month",
            ColumnKind.Date,
            "month shipped",
            "shipment month",
            "ship date",
            "sales month",
            "month",
            "period",
            "liefermonat"
        )
        {
            Required = true,
        },
        new(
            "shipped",
            ColumnKind.Integer,
            "units shipped",
            "quantity shipped",
            "qty shipped",
            "shipments",
            "sold",
            "sales",
            "quantity",
            "qty",
            "units",
            "geliefert"
        )
        {
            Required = true,
        },
        new("batch", ColumnKind.Text, LotHeaders),
        WarrantyMonths,
        .. Subject,
    ];

    /// <summary>Whether a header says that it holds the time of all units together.</summary>
    public static bool IsTotalTime(string header) =>
        TotalHours
            .Concat(TotalDays)
            .Concat(["component", "total", "equivalent"])
            .Any(word => CellText.Key(header).Contains(CellText.Key(word), StringComparison.Ordinal));

    /// <summary>Whether a header names a time without saying in what unit.</summary>
    public static bool NamesNoUnit(string header) =>
        CellText.Key(header) is "time" or "age" or "lifetime" or "timetofailure" or "upper";
}
