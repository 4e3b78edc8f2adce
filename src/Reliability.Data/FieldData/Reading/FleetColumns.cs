using Reliability.Data.Importing;
using static Reliability.Data.FieldData.SharedColumns;

namespace Reliability.Data.FieldData;

/// <summary>The columns of units and returns, with the headers that people give them.</summary>
internal static class FleetColumns
{
    public static Column[] Units { get; } =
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
        new("revision", ColumnKind.Text, "bom revision", "bom rev", "rev"),
        new(
            "warranty_end",
            ColumnKind.Date,
            "warranty end date",
            "warranty ends",
            "warranty until",
            "warranty expiry",
            "warranty expires",
            "warranty expiration",
            "end of warranty",
            "garantieende"
        ),
        WarrantyMonths,
        Assembly,
        HoursPerDay,
        Ambient,
    ];

    public static Column[] Returns { get; } =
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
    ];
}
