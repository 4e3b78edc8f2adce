using Npgsql;
using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>Reads <c>rel.field_conversions</c>. Its rows are too many to travel as JSON.</summary>
internal static class FleetConversions
{
    private const string Select = """
        SELECT condition_number, status, count_theta_c, theta_op_c, conversion, notes, rate_id, fit_each,
               assembly, location, path, designators, quantity, part_number, part_id, value, description,
               component_type, environment
        FROM rel.field_conversions($1, $2, $3, $4::jsonb)
        """;

    /// <summary>The fleet's lines under each of its conditions.</summary>
    public static async Task<List<List<EvaluatedLine>>> ReadAsync(
        Session session,
        FleetEvidence fleet,
        string? purpose,
        double? activationEnergyEv
    )
    {
        var ambientsC = fleet.Conditions.Select(at => at.AmbientC ?? PredictionRequest.DefaultAmbientC).ToArray();
        var environments = fleet.Conditions.Select(at => at.Environment ?? PredictionRequest.DefaultEnvironment);
        await using var query = new NpgsqlCommand(Select, session.Connection)
        {
            Parameters =
            {
                new() { Value = fleet.Build.BomAssembly },
                new() { Value = ambientsC },
                new() { Value = environments.ToArray() },
                new()
                {
                    Value = Json.WriteSparse(
                        new
                        {
                            purpose,
                            activationEnergyEv,
                            fleet.Build.BomAsOf,
                        }
                    ),
                },
            },
        };
        var byCondition = ambientsC.Select(_ => new List<EvaluatedLine>()).ToList();
        Numbering<string> words = new();
        await using var row = await query.ExecuteReaderAsync(session.Cancellation);
        while (await row.ReadAsync(session.Cancellation))
        {
            // What does not depend on the conditions is read once.
            var lines = byCondition[row.GetInt32(0) - 1];
            var listed = lines.Count < byCondition[0].Count ? byCondition[0][lines.Count].Converted : ListingOf(row);
            var converted = listed with
            {
                Status = row.GetString(1),
                Environment = words.Shared(row.GetString(18)),
                ThetaOpC = row.NumberAt(3),
                Conversion = row.NumberAt(4),
                Notes = Array.ConvertAll(row.GetFieldValue<string[]>(5), words.Shared),
            };
            lines.Add(new EvaluatedLine(converted, new LineRate(row.IdAt(6), row.NumberAt(7)), row.NumberAt(2)));
        }

        return byCondition;
    }

    private static PredictionLine ListingOf(NpgsqlDataReader row) =>
        new()
        {
            Assembly = row.TextAt(8),
            Location = row.TextAt(9),
            Path = row.GetFieldValue<int[]>(10),
            Designators = row.GetFieldValue<string[]>(11),
            Quantity = row.GetInt64(12),
            PartNumber = row.TextAt(13),
            PartId = row.IdAt(14),
            Value = row.TextAt(15),
            Description = row.TextAt(16),
            ComponentType = row.TextAt(17),
        };
}
