using Reliability.Data;
using Reliability.Data.Boms;
using Reliability.Data.Prediction;

await using var database = await ReliabilityDatabase.OpenAsync(
    new DatabaseOptions
    {
        Server = Environment.GetEnvironmentVariable("RELDB_DB"),
        Home = Environment.GetEnvironmentVariable("RELDB_HOME"),
    }
);

BomLine[] lines =
[
    new()
    {
        Designators = ["C1", "C2"],
        Quantity = 2,
        ComponentType = "capacitor.ceramic",
        VoltageRatio = 0.5,
    },
    new() { Designators = ["F1"], ComponentType = "passive.fuse" },
];
var result = await new Predictor(database).PredictAsync(
    new PredictionRequest("example", new() { AmbientC = 50 }, lines)
);

Console.WriteLine($"{(result.Complete ? "" : "at least ")}{result.TotalFit:0.#} FIT");
foreach (var line in result.Lines)
{
    Console.WriteLine($"{line.Label}: {line.Fit:0.#} FIT from {line.Source}");
}
