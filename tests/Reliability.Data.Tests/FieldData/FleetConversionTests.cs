using Reliability.Data.Prediction;

namespace Reliability.Data.Tests.FieldData;

/// <summary>The batch of conversions must say what a prediction for each set of conditions says.</summary>
public sealed class FleetConversionTests : FieldTest
{
    private static readonly (double AmbientC, string Environment)[] Conditions =
    [
        (25, "E1"),
        (61.5, "e3"),
        (140, "E2"),
    ];

    [Theory]
    [InlineData("design", null)]
    [InlineData("logistics", 0.6)]
    public async Task Each_line_is_as_its_own_predictions_have_it(string purpose, double? activationEnergyEv)
    {
        await StoreRack();
        await Import("part_number,component_hours,failures\nCAP,1e9,40\n");
        await Approve(await DerivePart("CAP", "--purpose", purpose));
        var batch = await Query(
            "SELECT * FROM rel.field_conversions('rack', @ambients, @environments, @options::jsonb)",
            new
            {
                ambients = Conditions.Select(at => at.AmbientC).ToArray(),
                environments = Conditions.Select(at => at.Environment).ToArray(),
                options = Json.Write(new { purpose, activationEnergyEv }),
            }
        );
        var counted = await Lines("predict", (40, "E1"), new { Method = "count", WithoutRates = true });
        Assert.Equal(Conditions.Length * counted.Count, batch.Count);
        foreach (var (at, rows) in Conditions.Zip(batch.Chunk(counted.Count)))
        {
            var converted = await Lines("predict", at, new { WithoutRates = true, activationEnergyEv });
            var rated = await Lines("predict_without_field_rates", at, new { purpose });
            foreach (var (index, row) in rows.Index())
            {
                var (line, expected) = (Json.Recast<PredictionLine>(row), converted[index]);
                Assert.Equal(Listing(expected), Listing(line));
                Assert.Equal(expected.Notes, line.Notes);
                Assert.Equal(rated[index].FitEach is null ? null : rated[index].RateId, line.RateId);
                AssertClose(expected.Conversion, line.Conversion);
                AssertClose(expected.ThetaOpC, line.ThetaOpC);
                AssertClose(rated[index].FitEach, line.FitEach);
                AssertClose(counted[index].ThetaOpC, (double?)row["count_theta_c"]);
            }
        }

        Assert.Equal(
            ["no-data", "non-electrical", "not-fitted", "out-of-limits", "unclassified"],
            batch.Select(row => (string)row["status"]).Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("'{25, 55}', '{E1}'", "one environment for each")]
    [InlineData("'{25}', '{E9}'", "Unknown environment")]
    [InlineData("'{-300}', '{E1}'", "absolute zero")]
    [InlineData("'{25}', '{E1}', '{\"load\": 2}'", "only the options")]
    public async Task Bad_arguments_are_refused(string arguments, string reason)
    {
        await StoreFleet();
        var refusal = await Assert.ThrowsAnyAsync<RefusedException>(() =>
            Query($"SELECT * FROM rel.field_conversions('board', {arguments})")
        );
        Assert.Contains(reason, refusal.Message);
    }

    private static object Listing(PredictionLine line) =>
        (line.Assembly, line.Label, line.Quantity, line.PartId, line.ComponentType, line.Status);

    private static void AssertClose(double? expected, double? actual)
    {
        Assert.Equal(expected is null, actual is null);
        Assert.Equal(expected ?? 0, actual ?? 0, 1e-12 * Math.Abs(expected ?? 0));
    }

    private async Task<List<PredictionLine>> Lines(
        string function,
        (double AmbientC, string Environment) at,
        object options
    )
    {
        var rows = await Query(
            $"SELECT * FROM rel.{function}('rack', @AmbientC, @Environment, options => @json::jsonb)",
            new
            {
                at.AmbientC,
                at.Environment,
                json = Json.Write(options),
            }
        );
        return [.. rows.Select(Json.Recast<PredictionLine>)];
    }

    private async Task StoreRack()
    {
        await StoreAssembly(
            "module",
            """
            designators,part_number,component_type,ambient_c,temperature_rise_k,environment,duty,memory_bits,max_temp_c
            C1 C2,CAP,capacitor.ceramic,,,,,,125
            R1,,resistor.metal-film,,2.2,,0.3,,
            D1,,diode.universal,50,5,E2,,,
            U1,,ic.memory.flash,,,,,268435456,
            U2,,ic.processor.cmos,,,,,,
            K1,,relay,,,,,,
            """
        );
        await StoreAssembly(
            "rack",
            """
            designators,component_type,sub_assembly,temperature_rise_k,ambient_c,environment,fitted,description
            A1 A2,,module,10.1,,,,
            A3,,module,,30,E3,,
            C9,capacitor.ceramic,,,,,false,
            H1,non-electrical,,,,,,
            ,,,,,,,zzz
            """
        );
    }
}
