using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Fills the ratings that no column states from what the line's text says, where the type leaves no doubt about their meaning.</summary>
internal static class TextRatings
{
    /// <summary>Below this, a semiconductor's volts are more likely a forward drop or a gate drive.</summary>
    private const double LowestBlockingV = 12;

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

    /// <summary>How the note on a rating that was read from text begins.</summary>
    public static string NoteStart(string column) => $"{column} taken as ";

    public static void Fill(BomDraft draft)
    {
        var (line, part) = (draft.Line, draft.Part);
        var type = line.ComponentType ?? line.GuessedType ?? "";
        (string, string?)[] texts =
        [
            ("value", part.Value),
            ("description", part.Description),
            ("remarks", part.Remarks),
        ];
        (string, string?)[] names = [("footprint", part.Footprint), ("symbol", part.Symbol), .. texts];

        // The volts of a Zener diode, suppressor, regulator, varistor or relay coil are what it works at, not what it withstands.
        var blocks = Is(
            "capacitor",
            "transistor",
            "thyristor",
            "diode.universal",
            "diode.rectifier",
            "diode.schottky",
            "diode.schottky-power",
            "diode.bridge"
        );
        if (blocks || Is("resistor", "connector", "switch"))
        {
            Take("rated_voltage_v", [("voltage column", draft.VoltageRating)], text => Quantities.Single(text, "V"));
            Take("rated_voltage_v", blocks ? texts : [], text =>
                Quantities.Single(text, "V") is { } volts && (Is("capacitor") || volts >= LowestBlockingV)
                    ? volts
                    : null
            );
        }

        if (Is("resistor", "diode.zener", "diode.zener-power", "transistor"))
        {
            Take("rated_power_w", [("power column", draft.PowerRating), .. texts], text =>
                Quantities.Single(text, "W")
            );
        }

        var carries = Is(
            "inductor",
            "passive.fuse",
            "switch",
            "diode.universal",
            "diode.rectifier",
            "diode.schottky",
            "diode.schottky-power",
            "diode.bridge"
        );
        if (carries || Is("relay", "connector", "connection", "transistor", "thyristor"))
        {
            Take("rated_current_a", [("current column", draft.CurrentRating), .. carries ? texts : []], text =>
                Quantities.Single(text, "A")
            );
        }

        if (Is("capacitor"))
        {
            Take(
                "capacitance_f",
                texts,
                text =>
                    (ReferenceEquals(text, part.Value) ? Quantities.Leading(text, "F") : null)
                    ?? Quantities.Single(text, "F"),
                noted: false
            );
            Take(
                "technology",
                [.. texts, ("part number", Is("capacitor.ceramic") ? part.PartNumber : null)],
                Dielectric,
                noted: false
            );
        }
        else if (Is("resistor"))
        {
            Take(
                "resistance_ohm",
                texts,
                text =>
                    (ReferenceEquals(text, part.Value) ? Quantities.Leading(text, "ohm") : null)
                    ?? Quantities.Single(text, "ohm"),
                noted: false
            );
            Take("elements", Is("resistor.network") ? names : [], text => PinCount.OfNetwork(text));
        }
        else if (Is("connector", "connection") && !Is("connector.coaxial"))
        {
            Take("pins", names, text => PinCount.OfConnector(text));
        }
        else if (Is("ic.memory"))
        {
            // A symbol's description is often that of a sibling of another size.
            Take("memory_bits", [("part number", part.PartNumber)], text => MemorySize.OfPartNumber(text));
            Take("memory_bits", texts, text => MemorySize.OfText(text));
        }

        bool Is(params string[] families) => Array.Exists(families, family => Weighing.IsWithin(type, family));

        void Take(string column, (string Name, string? Text)[] sources, Func<string, object?> read, bool noted = true)
        {
            var property = Properties[column];
            foreach (var (name, text) in property.Get(line) is null ? sources : [])
            {
                if (text is not null && read(text) is { } value && property.Fault(value) is null)
                {
                    property.Set(line, value);
                    line.Notes = noted
                        ? [.. line.Notes, $"{NoteStart(column)}{CsvText.Format(value)} from the {name}"]
                        : line.Notes;
                    return;
                }
            }
        }
    }

    private static string? Dielectric(string text) =>
        Array.Find(Dielectrics, name => text.Contains(name, StringComparison.Ordinal)) switch
        {
            "COG" or "NP0" or "NPO" => "C0G",
            var name => name,
        };
}
