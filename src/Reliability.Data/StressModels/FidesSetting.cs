using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.StressModels;

/// <summary>
/// A factor of FIDES that grades the team and its suppliers. Its range is that of the grades from 0 to 1.
/// </summary>
[Table("fides_setting"), Comment("FIDES: the factors that grade the team and its suppliers.")]
[Check(
    "pi_pm_from_half_to_2",
    "name NOT IN ('pi_pm_active', 'pi_pm_passive') OR value BETWEEN 0.5 AND 2.02",
    "Give Pi_PM a value from 0.5 (the best grade) to 2.02 (the worst)."
)]
[Check(
    "pi_process_from_1_to_8",
    "name <> 'pi_process' OR value BETWEEN 1 AND 8",
    "Give pi_process a value from 1 (the best grade) to 8 (the worst)."
)]
[Check(
    "pi_ruggedising_from_1_to_2",
    "name <> 'pi_ruggedising' OR value BETWEEN 1 AND 2.02",
    "Give pi_ruggedising a value from 1 (the best grade) to 2.02 (the worst)."
)]
[Check(
    "pi_pw_from_1_to_30",
    "name <> 'pi_pw' OR value BETWEEN 1 AND 30",
    "Give pi_pw a value from 1 (the best grade) to 30 (the worst)."
)]
[Check("pi_film_from_1_to_30", "name <> 'pi_film' OR value BETWEEN 1 AND 30", "Give pi_film a value from 1 to 30.")]
public sealed record FidesSetting : ReferenceData
{
    [Key, Required, OneOf("pi_pm_active", "pi_pm_passive", "pi_process", "pi_ruggedising", "pi_pw", "pi_film")]
    [Comment("The factor. pi_pm_active is for ICs, discrete semiconductors, LEDs and optocouplers.")]
    public string Name { get; set; } = "";

    [Required, Positive, Comment("Its value.")]
    public double Value { get; set; }

    /// <summary>Where the guide states the default. Null for a team's own value.</summary>
    [Text(200), Comment("Where the guide states the default.")]
    public string? Place { get; set; }

    [Within(1, 100), Comment("How many transcriptions agree on the default. 1 makes it provisional.")]
    public int? Checked { get; set; }
}
