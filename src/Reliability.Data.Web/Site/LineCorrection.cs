using Reliability.Data.Boms;
using Reliability.Data.Importing;

namespace Reliability.Data.Web.Site;

/// <summary>The columns of a line that can be corrected on the page.</summary>
internal static class LineCorrection
{
    public static RowForm<BomLine> Type { get; } = new(["component_type"]);

    public static RowForm<BomLine> Stresses { get; } =
        new([
            "theta_op_c",
            "self_heating_k",
            "power_w",
            "rated_power_w",
            "power_ratio",
            "rth_k_per_w",
            "voltage_v",
            "rated_voltage_v",
            "voltage_ratio",
            "current_a",
            "rated_current_a",
            "current_ratio",
        ]);

    public static RowForm<BomLine> Others { get; } =
        new([
            "ambient_c",
            "temperature_rise_k",
            "max_temp_c",
            "duty",
            "cycles_per_hour",
            "load",
            "supply",
            "stress_region",
            "contact",
            "pins",
            "elements",
            "transistors",
            "memory_bits",
            "quality",
            "technology",
            "package",
            "frequency_hz",
            "mil_style",
            "mil_inputs",
            "fides_style",
            "placement",
            "drift_sensitive",
            "fitted",
        ]);

    /// <summary>
    /// The line with what was typed, or null where nothing differs.
    /// Its notes say who changed what, in place of where the old value came from.
    /// </summary>
    public static BomLine? Apply(BomLine line, Typed typed, string author)
    {
        var corrected = line with { };
        RowForm<BomLine>[] forms = [Type, Stresses, Others];
        Array.ForEach(forms, form => form.Read(typed, corrected));
        corrected.ComponentType = corrected.ComponentType?.ToLowerInvariant();
        RefusedException.ThrowIfAny([
            .. RowBinder<BomLine>.Validate(corrected).Select(problem => new Problem(problem.Message)),
        ]);

        var changed = forms
            .SelectMany(form => form.Names)
            .Where(name => RowForm<BomLine>.TextOf(line, name) != RowForm<BomLine>.TextOf(corrected, name))
            .ToList();
        bool IsOutdated(string note) =>
            changed.Exists(name =>
                note.StartsWith($"{name} taken as ", StringComparison.Ordinal)
                || note.StartsWith($"{name} corrected by ", StringComparison.Ordinal)
            );
        corrected.ReadFromText = [.. line.ReadFromText.Where(mark => !changed.Contains(mark.Split('=')[0]))];
        corrected.Notes =
        [
            .. line.Notes.Where(note => !IsOutdated(note)),
            .. changed.Select(name =>
                $"{name} corrected by {author} to {RowForm<BomLine>.TextOf(corrected, name) ?? "blank"}"
            ),
        ];
        return changed.Count == 0 ? null : corrected;
    }
}
