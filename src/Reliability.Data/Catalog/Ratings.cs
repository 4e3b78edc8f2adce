using Microsoft.EntityFrameworkCore;
using Reliability.Data.Validation;

namespace Reliability.Data.Catalog;

/// <summary>
/// What a data sheet says of a component. A stored part and a BOM line can both give these; the line wins.
/// </summary>
public abstract record Ratings
{
    [
        Text(200),
        Comment(
            "Technology, such as CMOS, C0G, X7R, GaAs or mercury. It picks among the failure-mode shares of Annex A."
        )
    ]
    public string? Technology { get; set; }

    [Within(1, 100_000), Comment("Number of pins or contacts.")]
    public int? Pins { get; set; }

    [Within(1, 100_000), Comment("Number of resistor elements in a network.")]
    public int? Elements { get; set; }

    [Within(1, 1e15), Comment("Complexity as a number of transistors (Tables 6 and 9).")]
    public long? Transistors { get; set; }

    [Within(1, 1e14), Comment("Complexity as a number of gates. One gate counts as five transistors.")]
    public long? Gates { get; set; }

    [Within(1, 1e15), Unit("bit"), Comment("Complexity of a memory, in bits.")]
    public long? MemoryBits { get; set; }

    [Celsius, Unit("°C"), Comment("Highest permissible component temperature, in °C.")]
    public double? MaxTempC { get; set; }

    [Within(0, 1e6), Unit("K/W"), Comment("Thermal resistance from the component to the ambient, in K/W.")]
    public double? RthKPerW { get; set; }

    [Positive, Unit("V"), Comment("Rated voltage in V. For a resistor, the limiting element voltage.")]
    public double? RatedVoltageV { get; set; }

    [Positive, Unit("A"), Comment("Rated current in A.")]
    public double? RatedCurrentA { get; set; }

    [Positive, Unit("W"), Comment("Rated power in W.")]
    public double? RatedPowerW { get; set; }

    [NotNegative, Unit("ohm"), Comment("Resistance in ohm.")]
    public double? ResistanceOhm { get; set; }

    [Positive, Unit("F"), Comment("Capacitance in F.")]
    public double? CapacitanceF { get; set; }

    [Text(50), Comment("Quality level. IEC 60115-1 Table R.4 knows none, E0, E5, E6, E7 and E8.")]
    public string? Quality { get; set; }

    [
        OneOf("plain", "gold", "tungsten"),
        Comment(
            "Contact of a relay or switch: plain, gold-coated, or with a tungsten pre-contact (Tables 53, 54 and 59)."
        )
    ]
    public string? Contact { get; set; }

    [Comment("Whether the part is an unpackaged chip (SN 29500-2, notes to Tables 1 to 5).")]
    public bool? BareChip { get; set; }

    [Text(100), Comment("Package, such as 0603, SOT-23 or QFN-32. Null: read from the footprint.")]
    public string? Package { get; set; }

    [Positive, Unit("Hz"), Comment("Frequency in Hz, of a crystal, an oscillator or a radio-frequency part.")]
    public double? FrequencyHz { get; set; }

    [Text(100), Comment("Style or row of MIL-HDBK-217F, such as RM or CDR. Null: the usual one for the type.")]
    public string? MilStyle { get; set; }

    [Text(500), Comment("Further inputs of the MIL-HDBK-217F model, as name=value with semicolons between them.")]
    public string? MilInputs { get; set; }

    [Text(100), Comment("Row of the tables of FIDES. Null: the usual one for the type.")]
    public string? FidesStyle { get; set; }

    [Within(1, 2.5), Comment("Pi_placement of FIDES. Null: the usual one for the type.")]
    public double? Placement { get; set; }
}
