using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.StressModels;

/// <summary>A row of the FIDES guide, which ships at second hand.</summary>
internal abstract record FidesFigure : ReferenceData
{
    /// <summary>A name must be one word of a line's <c>fides_style</c>.</summary>
    public const string NameForm = "name ~ '^[A-Za-z0-9_-]+$'";

    public const string NameAdvice = "Write the name in letters, digits, underscores and hyphens.";

    [Text(200), Comment("Where the guide states it.")]
    public string? Place { get; set; }

    [Within(1, 100), Comment("How many transcriptions agree. 1 makes the row provisional.")]
    public int? Checked { get; set; }
}

[Table("fides_sensitivity"), Comment("FIDES: how sensitive a technology is to each kind of overstress.")]
internal sealed record FidesSensitivity : FidesFigure
{
    [Key, Required, Text(50), Comment("Name of the technology.")]
    public string Name { get; set; } = "";

    [Required, Within(1, 10), Comment("The mark for electrical overstress (EOS).")]
    public double Electrical { get; set; }

    [Required, Within(1, 10), Comment("The mark for mechanical overstress (MOS).")]
    public double Mechanical { get; set; }

    [Required, Within(1, 10), Comment("The mark for thermal overstress (TOS).")]
    public double Thermal { get; set; }
}

[Table("fides_row"), PrimaryKey(nameof(Model), nameof(Name)), Comment("FIDES: a kind of passive part, or of die.")]
[References(nameof(Sensitivity), typeof(FidesSensitivity))]
[Check("name_form", NameForm, NameAdvice)]
[Check(
    "weights",
    "CASE WHEN model IN ('discrete', 'power', 'led', 'opto', 'ic') "
        + "THEN num_nonnulls(heat_weight, cycling_weight, vibration_weight, humidity_weight, chemical_weight) = 0 "
        + "ELSE coalesce(heat_weight + cycling_weight + vibration_weight + humidity_weight + chemical_weight, 0) "
        + "BETWEEN 0.98 AND 1.02 END",
    "Give a passive part all five weights, which add up to 1, and a die none."
)]
[Check(
    "constants",
    "(ea_ev IS NOT NULL OR model IN ('piezo', 'pcb')) "
        + "AND (humidity_ea_ev IS NOT NULL OR coalesce(humidity_weight, 1) = 0) "
        + "AND (rise_k IS NOT NULL) = (model IN ('resistor', 'magnetic')) "
        + "AND num_nonnulls(stress_ref, stress_exponent) "
        + "= CASE WHEN model IN ('capacitor', 'film', 'fuse') THEN 2 ELSE 0 END",
    "Give ea_ev (but for piezo and pcb), humidity_ea_ev (unless humidity_weight is 0), rise_k (only for resistor and "
        + "magnetic), and stress_ref and stress_exponent (only for capacitor, film and fuse)."
)]
internal sealed record FidesRow : FidesFigure
{
    [Required, Comment("The model whose equation the row goes into.")]
    [OneOf(
        "resistor",
        "capacitor",
        "film",
        "magnetic",
        "piezo",
        "fuse",
        "connector",
        "pcb",
        "discrete",
        "power",
        "led",
        "opto",
        "ic"
    )]
    public string Model { get; set; } = "";

    [Required, Text(50), Comment("The word for it in fides_style.")]
    public string Name { get; set; } = "";

    [Required, Text(200), Comment("What it is.")]
    public string Description { get; set; } = "";

    [Required, Within(1e-9, 1e6), Comment("The basic rate in FIT. For a die, its thermal one.")]
    public double Lambda0Fit { get; set; }

    [Within(0, 2), Unit("eV"), Comment("Activation energy of the thermal term, in eV.")]
    public double? EaEv { get; set; }

    [Required, Within(0, 200), Unit("°C"), Comment("Temperature at which the thermal acceleration is 1, in °C.")]
    public double ThetaRefC { get; set; }

    [Within(0.01, 1), Comment("The stress ratio at which the electrical acceleration is 1.")]
    public double? StressRef { get; set; }

    [Within(0, 10), Comment("The exponent of the stress ratio.")]
    public double? StressExponent { get; set; }

    [Within(0, 500), Unit("K"), Comment("Self-heating in K: a resistor's at its rated power, or a coil's usual one.")]
    public double? RiseK { get; set; }

    [Within(0, 1), Comment("Weight of the thermal and electrical term.")]
    public double? HeatWeight { get; set; }

    [Within(0, 1), Comment("Weight of thermal cycling.")]
    public double? CyclingWeight { get; set; }

    [Within(0, 1), Comment("Weight of vibration.")]
    public double? VibrationWeight { get; set; }

    [Within(0, 1), Comment("Weight of humidity.")]
    public double? HumidityWeight { get; set; }

    [Within(0, 1), Comment("Weight of chemical attack.")]
    public double? ChemicalWeight { get; set; }

    [Within(0, 2), Unit("eV"), Comment("Activation energy of the humidity term, in eV.")]
    public double? HumidityEaEv { get; set; }

    [Within(0, 1e6), Comment("What a die adds to its package's rate for solder joints, in FIT.")]
    public double? DieSolderFit { get; set; }

    [Within(0, 1e6), Comment("What a die adds to its package's rate for vibration, in FIT.")]
    public double? DieVibrationFit { get; set; }

    [Required, Text(50), Comment("Its sensitivity to overstress.")]
    public string Sensitivity { get; set; } = "";

    [Text(500), Comment("Said on every line that takes the row.")]
    public string? Note { get; set; }
}

[Table("fides_package"), Comment("FIDES: the packages of discrete semiconductors and LEDs.")]
[Check("name_form", NameForm, NameAdvice)]
internal sealed record FidesPackage : FidesFigure
{
    [Required, OneOf("discrete", "led"), Comment("What it holds.")]
    public string Kind { get; set; } = "";

    [Key, Required, Text(50), Comment("The word for it in fides_style.")]
    public string Name { get; set; } = "";

    [Text(200), Comment("What it is.")]
    public string? Description { get; set; }

    [Comment("The packages that the guide files here.")]
    public string[] Members { get; set; } = [];

    [Comment("Packages that the guide lacks, and for which this project takes the row.")]
    public string[] NearestFor { get; set; } = [];

    [Required, Within(0, 1e6), Comment("Basic rate for humidity, in FIT.")]
    public double HumidityFit { get; set; }

    [Required, Within(0, 1e6), Comment("Basic rate for thermal cycling of the case, in FIT.")]
    public double CaseFit { get; set; }

    [Required, Within(0, 1e6), Comment("Basic rate for thermal cycling of the solder joints, in FIT.")]
    public double SolderFit { get; set; }

    [Required, Within(0, 1e6), Comment("Basic rate for vibration, in FIT.")]
    public double VibrationFit { get; set; }
}

[Table("fides_ic_package"), PrimaryKey(nameof(Name), nameof(PinsFrom))]
[Comment("FIDES: the packages of ICs and optocouplers. Each basic rate is exp(-a) * pins ^ b, in FIT.")]
[Check("name_form", NameForm, NameAdvice)]
[Check("pins", "pins_up_to >= pins_from", "pins_up_to must not be below pins_from.")]
[Check("humidity", "(humidity_a IS NULL) = (humidity_b IS NULL)", "Give humidity_a and humidity_b, or neither.")]
internal sealed record FidesIcPackage : FidesFigure
{
    [Required, Text(50), Comment("The word for it in fides_style.")]
    public string Name { get; set; } = "";

    [Required, Within(1, 100_000), Comment("The fewest pins of the row.")]
    public int PinsFrom { get; set; }

    [Within(1, 100_000), Comment("The most pins of the row.")]
    public int? PinsUpTo { get; set; }

    [Text(200), Comment("What it is.")]
    public string? Description { get; set; }

    [Comment("Its other names.")]
    public string[] Members { get; set; } = [];

    [Comment("Packages that the guide lacks or tells apart, and for which this project takes the row.")]
    public string[] NearestFor { get; set; } = [];

    [Within(0, 50), Comment("a for humidity. Null: hermetic.")]
    public double? HumidityA { get; set; }

    [Within(0, 5), Comment("b for humidity.")]
    public double? HumidityB { get; set; }

    [Required, Within(0, 50), Comment("a for thermal cycling of the case.")]
    public double CaseA { get; set; }

    [Required, Within(0, 5), Comment("b for thermal cycling of the case.")]
    public double CaseB { get; set; }

    [Required, Within(0, 50), Comment("a for thermal cycling of the solder joints.")]
    public double SolderA { get; set; }

    [Required, Within(0, 5), Comment("b for thermal cycling of the solder joints.")]
    public double SolderB { get; set; }

    [Required, Within(0, 50), Comment("a for vibration.")]
    public double VibrationA { get; set; }

    [Required, Within(0, 5), Comment("b for vibration.")]
    public double VibrationB { get; set; }

    [Within(1, 10_000), Comment("The package's constant in its default thermal resistance, in K/W.")]
    public double? RthFactor { get; set; }
}

[Table("fides_option"), Comment("FIDES: the factors that a word of fides_style picks.")]
[Check("name_form", NameForm, NameAdvice)]
internal sealed record FidesOption : FidesFigure
{
    [Required, OneOf("mounting", "vias", "class", "underfill", "substrate", "rating"), Comment("What it settles.")]
    public string Choice { get; set; } = "";

    [Key, Required, Text(50), Comment("The word for it in fides_style.")]
    public string Name { get; set; } = "";

    [Required, Within(0.001, 1000), Comment("The factor.")]
    public double Value { get; set; }

    [Text(200), Comment("What it is.")]
    public string? Description { get; set; }
}
