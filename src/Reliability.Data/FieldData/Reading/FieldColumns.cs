using Reliability.Data.Catalog;
using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>The columns of each kind of file, with the headers that people give them.</summary>
internal static class FieldColumns
{
    private static readonly Column Ambient = new(
        "ambient_c",
        ColumnKind.Number,
        "ambient temperature",
        "ambient temp",
        "temperature",
        "temperature_c",
        "temp",
        "temp_c",
        "celsius",
        "umgebungstemperatur",
        "temperatur"
    )
    {
        Unit = "°C",
    };

    // Without a unit, or the last word of "Hours per Day" would be taken for one.
    private static readonly Column HoursPerDay = new(
        "hours_per_day",
        ColumnKind.Number,
        "hours a day",
        "hours/day",
        "h/day",
        "operating hours per day",
        "daily hours",
        "stunden pro tag"
    );
    private static readonly Column Assembly = new("assembly", ColumnKind.Text, "baugruppe");
    private static readonly Column Finding = new(
        "finding",
        ColumnKind.Text,
        "findings",
        "diagnosis",
        "verdict",
        "analysis result",
        "befund"
    );
    private static readonly string[] SerialHeaders =
    [
        "serial number",
        "serial no",
        "serial #",
        "sn",
        "unit id",
        "unit serial",
        "vin",
        "seriennummer",
    ];
    private static readonly string[] LotHeaders = ["lot", "lot id", "lot number", "batch", "charge"];
    private static readonly string[] TotalHours =
    [
        "device hours",
        "unit hours",
        "drive hours",
        "part hours",
        "total hours",
        "cumulative hours",
        "bauelementestunden",
    ];
    private static readonly string[] TotalDays = ["device days", "unit days", "drive days", "part days", "total days"];
    private static readonly string[] Hours =
    [
        "operating hours",
        "service hours",
        "hours in service",
        "power on hours",
        "test hours",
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
        .. RowBinder<OperatingConditions>.Columns.Where(column => column.Name != Ambient.Name),
    ];

    private static readonly Dictionary<string, Column[]> ByKind = new()
    {
        ["totals"] =
        [
            new("component_hours", ColumnKind.Number, [.. TotalHours, "hours", .. Hours]) { Unit = "h" },
            new("component_days", ColumnKind.Number, [.. TotalDays, "days", .. Days]) { Unit = "d" },
            new(
                "failures",
                ColumnKind.Integer,
                "failure count",
                "number of failures",
                "fails",
                "failed",
                "returns",
                "ausfälle"
            )
            {
                Required = true,
            },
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
        ],
        ["lifetimes"] =
        [
            new("hours", ColumnKind.Number, [.. Hours, "component_hours", "time", "age", "lifetime", "time to failure"])
            {
                Unit = "h",
            },
            new("days", ColumnKind.Number, [.. Days, "component_days"]) { Unit = "d" },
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
                "anzahl"
            ),
            new("serial", ColumnKind.Text, [.. SerialHeaders, "unit", "id"]),
            new("batch", ColumnKind.Text, LotHeaders),
            Finding,
            .. Subject,
        ],
        ["chart"] =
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
            .. Subject,
        ],
        ["units"] =
        [
            new("serial", ColumnKind.Text, [.. SerialHeaders, "unit", .. LotHeaders]) { Required = true },
            new(
                "in_service_on",
                ColumnKind.Date,
                "in service",
                "in service date",
                "in service from",
                "in service since",
                "service start",
                "service date",
                "installed",
                "installed on",
                "install date",
                "commissioned",
                "start",
                "start date",
                "from",
                "inbetriebnahme"
            )
            {
                Required = true,
            },
            new(
                "out_of_service_on",
                ColumnKind.Date,
                "out of service",
                "out of service date",
                "in service until",
                "service end",
                "retired",
                "retired on",
                "removed",
                "removed on",
                "decommissioned",
                "end",
                "end date",
                "until",
                "to"
            ),
            new("quantity", ColumnKind.Integer, "qty", "count", "units", "lot size", "anzahl"),
            new("environment", ColumnKind.Text, "umgebung"),
            Assembly,
            HoursPerDay,
            Ambient,
        ],
        ["returns"] =
        [
            new(
                "return_id",
                ColumnKind.Text,
                "return no",
                "return number",
                "return #",
                "rma",
                "rma id",
                "rma no",
                "rma number",
                "rma #",
                "repair id",
                "ticket",
                "return"
            )
            {
                Required = true,
            },
            new("serial", ColumnKind.Text, [.. SerialHeaders, "unit", .. LotHeaders]) { Required = true },
            new(
                "returned_on",
                ColumnKind.Date,
                "failed on",
                "failure date",
                "return date",
                "date returned",
                "returned",
                "date",
                "received",
                "repair date",
                "datum"
            )
            {
                Required = true,
            },
            new(
                "designator",
                ColumnKind.Text,
                "designators",
                "reference designator",
                "refdes",
                "ref",
                "reference",
                "position"
            ),
            new("part_number", ColumnKind.Text, "mpn", "part no", "part #", "pn", "part", "failed part", "teilenummer"),
            new("quantity", ColumnKind.Integer, "qty", "count", "anzahl"),
            new("failure_mode", ColumnKind.Text, "mode", "ausfallart"),
            Finding,
            Assembly,
        ],
    };

    public static IEnumerable<string> Kinds => ByKind.Keys;

    /// <summary>Whether a header says that it holds the time of all units together.</summary>
    public static bool IsTotalTime(string header) =>
        TotalHours
            .Concat(TotalDays)
            .Append("component")
            .Any(word => CellText.Key(header).StartsWith(CellText.Key(word), StringComparison.Ordinal));

    /// <summary>Opens a file as one kind. <c>--map</c> may call a column by any of its headers.</summary>
    /// <param name="source">The file.</param>
    /// <param name="kind">The kind.</param>
    /// <param name="options">What the user said.</param>
    /// <param name="onTrial">Whether missing columns, and a <c>--map</c> for another kind, are let pass.</param>
    public static Table Open(TableSource source, string kind, TableOptions options, bool onTrial = false)
    {
        var columns = ByKind.GetValueOrDefault(kind)
            ?? throw new RefusedException($"Unknown kind \"{kind}\". Use one of {string.Join(", ", Kinds)}.");
        var map = new Dictionary<string, string>();
        foreach (var (name, header) in options.Map)
        {
            var key = CellText.Key(name);
            var column = Array.Find(columns, column => CellText.Key(column.Name) == key)
                ?? Array.Find(columns, column => column.Aliases.Any(alias => CellText.Key(alias) == key));
            if (column is not null || !onTrial)
            {
                map[column?.Name ?? name] = header;
            }
        }

        // Hours win over days, unless the user has picked the days.
        if (kind is "totals" or "lifetimes" && map.GetValueOrDefault(columns[1].Name) is { Length: > 0 })
        {
            map.TryAdd(columns[0].Name, "");
        }

        options = options with { Map = map, MaxBytes = long.MaxValue };
        var trial = Table.Open(source, Array.ConvertAll(columns, column => column with { Required = false }), options);
        if (onTrial)
        {
            return trial;
        }

        // "Time (days)" is calendar time, to which the hours a day apply.
        if (
            kind is "totals" or "lifetimes"
            && !trial.Has(columns[1].Name)
            && trial.HeaderUnit(columns[0].Name) is { } unit
            && Units.Conversion(unit, "h")?.Times % 24 == 0
        )
        {
            (map[columns[1].Name], map[columns[0].Name]) = (trial.Mapping[columns[0].Name], "");
        }

        // The corner of a chart is often labelled for both its axes.
        if (
            kind == "chart"
            && !trial.Has("ship_month")
            && trial.UnmappedHeaders.Contains(trial.Headers[0])
            && DateText.Parse(trial.Headers[0]) == default
        )
        {
            map.TryAdd("ship_month", trial.Headers[0]);
        }

        return Table.Open(
            source,
            columns,
            kind == "chart"
                ? options with
                {
                    DateOrder = options.DateOrder ?? ChartFile.OrderOf(trial.Headers),
                }
                : options
        );
    }
}
