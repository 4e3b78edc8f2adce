using Reliability.Data.Assemblies;
using Reliability.Data.Prediction;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Boms;

public class StoredTreeTests : DatabaseTest
{
    [Fact]
    public async Task A_multi_level_list_is_stored_as_a_tree_that_predicts_as_the_file_does()
    {
        var bom = SyntheticBom.Read(
            """
            Level,Part Number,Description,Qty,Ref Des,ambient_c
            0,TOP,Product,1,,
            1,900-1,Rack,2,,
            2,800-1,Board,3,A1-A3,
            3,RC0603,Resistor,2,R1 R2,
            1,800-1,Board,1,A4,
            1,800-1,Board,1,A5,85
            1,S-1,Toggle switch,1,S1,
            """
        );
        var (store, predictor) = (new AssemblyStore(Database), new Predictor(Database));

        var report = await store.StoreAsync("unit", bom.Name, bom.Lines);
        var stored = await predictor.PredictAsync(new PredictionRequest("unit", new()));
        var file = await predictor.PredictAsync(new PredictionRequest("file", new(), bom.Lines));

        Assert.Equal(["unit: 800-1", "unit: 900-1", "unit: 800-1 (2)"], report.SubAssemblies);
        Assert.Equal(
            [(2, "unit: 900-1"), (1, "unit: 800-1"), (1, "unit: 800-1 (2)"), (1, null)],
            (await store.GetAsync("unit")).Lines.Select(line => (line.Quantity, line.SubAssembly))
        );
        Assert.Equal(2, Assert.Single((await store.GetAsync("unit: 800-1")).Lines).Quantity);
        Assert.Equal((2 * 3 * 2) + 2 + 2 + 1, stored.Lines.Sum(line => line.Quantity));
        Near(file.TotalFit, stored.TotalFit);
    }
}
