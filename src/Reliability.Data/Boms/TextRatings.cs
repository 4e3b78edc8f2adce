using System.Globalization;
using Reliability.Data.Catalog;
using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// Fills the ratings that no column states from what the line's text says,
/// where the type leaves no doubt about their meaning.
/// </summary>
internal sealed class TextRatings
{
    /// <summary>Below this, a semiconductor's volts are more likely a forward drop or a gate drive.</summary>
    private const double LowestBlockingV = 12;

    private const string PartNumber = "part number";

    private static readonly string[] Dielectrics =
    [
        "C0G",
        "COG",
        "NP0",
        "NPO",
        "X5R",
        "X6S",
        "X7R",
        "X7S",
        "X7T",
        "X8R",
        "Y5V",
        "Z5U",
    ];

    private static readonly Dictionary<string, BoundProperty> Properties = RowBinder<BomLine>.Properties.ToDictionary(
        property => property.Column.Name
    );

    private static readonly string[] RectifyingDiodes =
    [
        "diode.universal",
        "diode.rectifier",
        "diode.schottky",
        "diode.schottky-power",
        "diode.bridge",
    ];

    private readonly BomDraft draft;
    private readonly string type;
    private readonly (string Name, string? Text)[] texts;

    private TextRatings(BomDraft draft)
    {
        this.draft = draft;
        type = draft.Line.ComponentType ?? draft.Line.GuessedType ?? "";
        texts = [("value", draft.Part.Value), ("description", draft.Part.Description), ("remarks", draft.Part.Remarks)];
    }

    private (string Name, string? Text)[] NamesAndTexts =>
        [("footprint", draft.Part.Footprint), ("symbol", draft.Part.Symbol), .. texts];

    public static void Fill(BomDraft draft)
    {
        var ratings = new TextRatings(draft);
        ratings.FillPinsFromNumber();
        ratings.FillVoltage();
        ratings.FillPower();
        ratings.FillCurrent();
        ratings.FillSize();
        ratings.FillFromNumber();
    }

    private static string? Dielectric(string text) =>
        Array.Find(Dielectrics, name => text.Contains(name, StringComparison.Ordinal)) switch
        {
            "COG" or "NP0" or "NPO" => "C0G",
            var name => name,
        };

    private void FillVoltage()
    {
        // The volts of a Zener diode, suppressor, regulator, varistor or relay coil are what it works at,
        // not what it withstands.
        var blocks = Is("capacitor", "transistor", "thyristor") || Is(RectifyingDiodes);
        if (blocks || Is("resistor", "connector", "switch"))
        {
            Take("rated_voltage_v", [("voltage column", draft.VoltageRating)], text => Quantities.Single(text, "V"));
            Take("rated_voltage_v", blocks ? texts : [], text => BlockingVolts(text));
        }
    }

    private double? BlockingVolts(string text) =>
        Quantities.Single(text, "V") is { } volts && (Is("capacitor") || volts >= LowestBlockingV) ? volts : null;

    private void FillPower()
    {
        if (Is("resistor", "diode.zener", "diode.zener-power", "transistor"))
        {
            Take("rated_power_w", [("power column", draft.PowerRating), .. texts], text =>
                Quantities.Single(text, "W")
            );
        }
    }

    private void FillCurrent()
    {
        var carries = Is("inductor", "passive.fuse", "switch") || Is(RectifyingDiodes);
        if (carries || Is("relay", "connector", "connection", "transistor", "thyristor"))
        {
            Take("rated_current_a", [("current column", draft.CurrentRating), .. carries ? texts : []], text =>
                Quantities.Single(text, "A")
            );
        }
    }

    /// <summary>Farads and their dielectric, ohms and elements, pins or bits: whichever the type has.</summary>
    private void FillSize()
    {
        if (Is("capacitor"))
        {
            var ceramicNumber = Is("capacitor.ceramic") ? draft.Part.PartNumber : null;
            Take("capacitance_f", texts, text => Nominal(text, "F"), noted: false);
            Take("technology", [.. texts, (PartNumber, ceramicNumber)], Dielectric, noted: false);
        }
        else if (Is("resistor"))
        {
            Take("resistance_ohm", texts, text => Nominal(text, "ohm"), noted: false);
            Take("elements", Is("resistor.network") ? NamesAndTexts : [], text => PinCount.OfNetwork(text));
        }
        else if (Is("connector", "connection") && !Is("connector.coaxial"))
        {
            Take("pins", NamesAndTexts, text => PinCount.OfConnector(text));
            Take("pins", NamesAndTexts, text => PinCount.OfStandard(text));
        }
        else if (Is("ic.memory"))
        {
            // A symbol's description is often that of a sibling of another size.
            Take("memory_bits", [(PartNumber, draft.Part.PartNumber)], text => MemorySize.OfPartNumber(text));
            Take("memory_bits", texts, text => MemorySize.OfText(text));
        }
    }

    /// <summary>What the part number codes, or null.</summary>
    private IReadOnlyDictionary<string, string>? Coded() =>
        (draft.Part.PartNumber ?? draft.Part.OtherPartNumber) is { } number ? NumberLayouts.Read(number, type) : null;

    // Before the texts, which often count the positions of one row.
    private void FillPinsFromNumber()
    {
        if (Is("connector", "connection") && Coded() is { } coded && coded.TryGetValue("pins", out var pins))
        {
            var rows = Whole(coded.GetValueOrDefault("rows", "1"));
            Take("pins", [(PartNumber, pins)], text => Whole(text) * rows);
        }

        static int? Whole(string text) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var count) ? count : null;
    }

    private void FillFromNumber()
    {
        if (!Is("capacitor", "resistor") || Is("resistor.network") || Coded() is not { } coded)
        {
            return;
        }

        foreach (var (column, text) in coded)
        {
            if (Properties[column].Get(draft.Line) is not null)
            {
                continue;
            }

            var isNumber = Properties[column].Column.IsNumeric;
            Take(
                column,
                [(PartNumber, text)],
                code => isNumber ? double.Parse(code, CultureInfo.InvariantCulture) : code,
                noted: column is "rated_voltage_v" or "footprint"
            );
        }
    }

    private double? Nominal(string text, string unit) =>
        (ReferenceEquals(text, draft.Part.Value) ? Quantities.Leading(text, unit) : null)
        ?? Quantities.Single(text, unit);

    private bool Is(params ReadOnlySpan<string> families)
    {
        foreach (var family in families)
        {
            if (ComponentType.IsWithin(type, family))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Fills an empty column from the first of the sources that gives a valid value.</summary>
    private void Take(
        string column,
        (string Name, string? Text)[] sources,
        Func<string, object?> read,
        bool noted = true
    )
    {
        var (line, property) = (draft.Line, Properties[column]);
        foreach (var (name, text) in property.Get(line) is null ? sources : [])
        {
            if (text is not null && read(text) is { } value && property.Fault(value) is null)
            {
                property.Set(line, value);
                TextMarks.Add(line, column, value, noted ? name : null);
                return;
            }
        }
    }
}
