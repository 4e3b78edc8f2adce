using Reliability.Data.Catalog;
using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// One stress can be stated in several forms, such as volts or a ratio. Where a stress file gives one form,
/// the BOM's other forms must go, or the engine might prefer them.
/// </summary>
internal static class StressStatements
{
    private static readonly Dictionary<string, BoundProperty> Properties =
        RowBinder<OperatingConditions>.Properties.ToDictionary(property => property.Column.Name);

    private static readonly string[][] Forms =
    [
        ["voltage_v", "voltage_ratio"],
        ["current_a", "current_ratio"],
        ["power_w", "power_ratio"],
        ["ambient_c", "temperature_rise_k"],
    ];

    private static readonly string[] Temperatures = ["theta_op_c", "self_heating_k"];
    private static readonly string[] Heating = ["power_w", "power_ratio", "rth_k_per_w"];

    /// <summary>Clears what the BOM said in another form. The line already has the stress file's values.</summary>
    public static void DropOtherForms(BomDraft draft, OperatingConditions stress)
    {
        var line = draft.Line;
        foreach (var forms in Forms)
        {
            Replace(line, stress, forms, forms);
        }

        var heatsByResistance = line is { RthKPerW: not null } and ({ PowerW: not null } or { PowerRatio: not null });
        Replace(line, stress, Temperatures, heatsByResistance ? [.. Temperatures, "rth_k_per_w"] : Temperatures);
        DropTemperatures(draft, stress, heatsByResistance);

        // A part that the BOM puts below its new ambient was stated for another ambient.
        if (stress.AmbientC > line.ThetaOpC)
        {
            Replace(line, stress, ["ambient_c"], ["theta_op_c"]);
        }

        if (line is { VoltageV: not null, CurrentA: not null })
        {
            Replace(line, stress, ["voltage_v", "current_a"], ["stress_region"]);
        }
    }

    // Power replaces a temperature only where it gives one: by equation (11), or by equation (27) for a resistor.
    private static void DropTemperatures(BomDraft draft, OperatingConditions stress, bool heatsByResistance)
    {
        var line = draft.Line;
        if (Stated(stress, Heating) is [] || Stated(line, Temperatures) is not [var kept, ..])
        {
            return;
        }

        if (heatsByResistance || ((stress.PowerW ?? stress.PowerRatio) is not null && IsResistor(draft)))
        {
            Replace(line, stress, Heating, Temperatures);
        }
        else if (Stated(stress, Temperatures) is [])
        {
            Note(
                line,
                $"the BOM's {kept} still sets the temperature: "
                    + "the stress file gives none without both a power and rth_k_per_w"
            );
        }
    }

    private static bool IsResistor(BomDraft draft) =>
        (draft.Line.ComponentType ?? draft.Line.GuessedType ?? Classifier.Shipped.Classify(draft.Part)?.ComponentType)
            is { } type
        && ComponentType.IsWithin(type.ToLowerInvariant(), "resistor");

    private static void Replace(BomLine line, OperatingConditions stress, string[] winners, string[] losers)
    {
        if (Stated(stress, winners) is not [_, ..] stated)
        {
            return;
        }

        foreach (var name in Stated(line, losers).Except(Stated(stress, losers)))
        {
            var old = CsvText.Format(Properties[name].Get(line));
            Note(line, $"the BOM's {name} of {old} is replaced by the stress file's {string.Join(" and ", stated)}");
            Properties[name].Set(line, null);
        }
    }

    private static string[] Stated(OperatingConditions conditions, string[] names) =>
        Array.FindAll(names, name => Properties[name].Get(conditions) is not null);

    private static void Note(BomLine line, string note) => line.Notes = [.. line.Notes, note];
}
