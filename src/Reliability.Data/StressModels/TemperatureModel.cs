using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.StressModels;

[Table("temperature_model"), Comment("Constants of equations (5) and (6).")]
[Check("second_energy", "weight_a = 1 OR ea2_ev IS NOT NULL", "Give ea2_ev, or set weight_a to 1.")]
internal sealed record TemperatureModel : ReferenceData
{
    [Key, Required, Text(100), Comment("Name of the set of constants.")]
    public string Code { get; set; } = "";

    [Within(0, 1), SqlDefault("1"), Comment("A of equation (6). With 1 it is equation (5).")]
    public double WeightA { get; set; } = 1;

    [Required, Within(0, 3), Unit("eV"), Comment("First activation energy in eV.")]
    public double Ea1Ev { get; set; }

    [Within(0, 3), Unit("eV"), Comment("Second activation energy in eV.")]
    public double? Ea2Ev { get; set; }

    [Required, Within(-200, 1000), Unit("°C"), Comment("Lower temperatures count as this one, in °C.")]
    public double FloorC { get; set; }

    [
        Celsius,
        Unit("°C"),
        Comment("Highest temperature of the printed table in °C. Above it a line is noted as extrapolated.")
    ]
    public double? TableLimitC { get; set; }

    [Text(200), Comment("Where the constants are stated.")]
    public string? Clause { get; set; }
}
