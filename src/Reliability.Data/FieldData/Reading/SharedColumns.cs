using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>The columns and headers that several kinds of file have.</summary>
internal static class SharedColumns
{
    public static readonly Column Ambient = new(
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
        "temperatur",
        "test temperature",
        "test temp",
        "oven temperature",
        "oven temp",
        "chamber temperature",
        "stress temperature",
        "stress temp",
        "prüftemperatur"
    )
    {
        Unit = "°C",
    };

    // Without a unit, or the last word of "Hours per Day" would be taken for one.
    public static readonly Column HoursPerDay = new(
        "hours_per_day",
        ColumnKind.Number,
        "hours a day",
        "hours/day",
        "h/day",
        "operating hours per day",
        "daily hours",
        "stunden pro tag"
    );
    public static readonly Column Assembly = new("assembly", ColumnKind.Text, "baugruppe");
    public static readonly Column Finding = new(
        "finding",
        ColumnKind.Text,
        "findings",
        "diagnosis",
        "verdict",
        "analysis result",
        "befund"
    );
    public static readonly string[] SerialHeaders =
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
    public static readonly string[] LotHeaders = ["lot", "lot id", "lot number", "batch", "charge"];
    public static readonly Column WarrantyMonths = new("warranty_months", ColumnKind.Integer, "garantiemonate");
}
