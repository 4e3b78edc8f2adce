using Reliability.Data.Boms;
using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// Finds the stresses of records that the conversion does not depend on: the engine gives the same without them, and
/// at half their value. It lists unused inputs itself only for a line that has a rate.
/// </summary>
internal static class UnusedStresses
{
    private static readonly Stress[] All =
    [
        new("voltage_v", "rated_voltage_v", line => line.VoltageV, (line, value) => line with { VoltageV = value }),
        new("voltage_ratio", null, line => line.VoltageRatio, (line, value) => line with { VoltageRatio = value }),
        new("current_a", "rated_current_a", line => line.CurrentA, (line, value) => line with { CurrentA = value }),
        new("current_ratio", null, line => line.CurrentRatio, (line, value) => line with { CurrentRatio = value }),
        new("power_w", "rth_k_per_w", line => line.PowerW, (line, value) => line with { PowerW = value }),
        new("power_ratio", null, line => line.PowerRatio, (line, value) => line with { PowerRatio = value }),
        new("cycles_per_hour", null, line => line.CyclesPerHour, (line, value) => line with { CyclesPerHour = value }),
        new("duty", null, line => line.Duty, (line, value) => line with { Duty = value }),
        new("wait_temp_c", "duty", line => line.WaitTempC, (line, value) => line with { WaitTempC = value }),
    ];

    /// <summary>The doubts about each line, by its place.</summary>
    public static async Task<ILookup<int, string>> FindAsync(
        Session session,
        IReadOnlyList<BomLine> lines,
        List<EvaluatedLine> evaluated
    )
    {
        var stated =
            from line in lines.Index()
            where evaluated[line.Index].Converted.Conversion is not null
            from stress in All
            where stress.Get(line.Item) > 0
            select (line.Index, Line: line.Item, Stress: stress);
        List<(int Index, string Doubt)> found = [];
        foreach (var batch in stated.Chunk(BulkWrites.BatchRows / 3))
        {
            var variants = batch.SelectMany(one =>
                new[]
                {
                    one.Line,
                    one.Stress.With(one.Line, null),
                    one.Stress.With(one.Line, one.Stress.Get(one.Line) / 2),
                }
            );
            var request = new PredictionRequest("field evidence", new PredictionSettings(), [.. variants]);
            var converted = await LineEvaluator.ConvertAsync(session, request);
            found.AddRange(
                from pair in batch.Zip(converted.Chunk(3))
                where pair.Second.DistinctBy(line => (line.Conversion, line.ThetaOpC)).Count() == 1
                select (pair.First.Index, pair.First.Stress.Doubt)
            );
        }

        return found.ToLookup(one => one.Index, one => one.Doubt);
    }

    private sealed record Stress(
        string Column,
        string? Partner,
        Func<BomLine, double?> Get,
        Func<BomLine, double?, BomLine> With
    )
    {
        public string Doubt =>
            $"the evidence's {Column} is not used, so its hours count as if at the reference: "
            + $"the type's model has no factor for it{(Partner is null ? "" : $", or needs {Partner}")}";
    }
}
