using System.Text.Json.Nodes;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Rates;

/// <summary>Synthetic tables in the shapes that manufacturers publish.</summary>
public abstract class PublishedTableTest : DatabaseTest
{
    protected const string Processor = "ic.processor.cmos";

    /// <summary>Equation (5) of IEC 61709.</summary>
    protected static double Arrhenius(double energyEv, double fromC, double toC) =>
        Math.Exp(energyEv / 8.616e-5 * ((1 / (fromC + 273)) - (1 / (toC + 273))));

    /// <summary>Imports a table whose rows are parted by " / ", with its origin and type from --set.</summary>
    protected Task<CliResult> Import(string table, params string[] options)
    {
        string[] set = ["class=manufacturer", "source=report", "originator=Syn", "date=2026-01-01"];
        var hasType = table.Contains("component_type", StringComparison.Ordinal);
        return Run([
            "rates",
            "import",
            Write(table.Replace(" / ", "\n") + "\n", "t.csv"),
            "--approve",
            .. set.Concat(hasType ? [] : [$"type={Processor}"]).SelectMany(pair => new[] { "--set", pair }),
            .. options,
        ]);
    }

    protected async Task<JsonObject> OnlyRate() =>
        Assert.Single(await Query("SELECT * FROM rel.failure_rate_catalog WHERE NOT is_shipped"));

    protected async Task<double?> FitAt(double celsius) =>
        (await PredictLine($"part_number=X1 theta_op_c={celsius}")).Fit;
}
