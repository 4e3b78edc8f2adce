using System.Globalization;
using Reliability.Data.Importing;
using Reliability.Data.Prediction;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Mil;

/// <summary>Predicts by MIL-HDBK-217F alone. The handbook's rates are in failures per 10^6 h.</summary>
public abstract class MilTest : DatabaseTest
{
    protected const string Source = "mil-hdbk-217f-n2";

    protected static readonly string[] Environments = "GB GF GM NS NU AIC AIF AUC AUF ARW SF MF ML CL".Split(' ');

    protected static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    protected static double Arrhenius(double eaEv, double thetaC, double referenceK = 298) =>
        Thermal(eaEv / 8.617e-5, thetaC, referenceK);

    protected static double Thermal(double activationK, double thetaC, double referenceK = 298) =>
        Math.Exp(-activationK * ((1 / (thetaC + 273)) - (1 / referenceK)));

    /// <summary>A path under <c>../shared/handbooks/mil-hdbk-217f</c>. Skips the test where that is absent.</summary>
    protected static string SharedFile(string name)
    {
        var path = Path.GetFullPath(Repository.PathOf($"../shared/handbooks/mil-hdbk-217f/{name}"));
        Skip.IfNot(File.Exists(path), "../shared/handbooks is not here");
        return path;
    }

    protected static List<TableRow> SharedRows(string name, params string[] columns) =>
        [.. Table.Open(TableSource.FromPath(SharedFile(name)), [.. columns.Select(column => new Column(column))]).Rows];

    protected static double? Rate(PredictionLine line) => line.Fit / 1000;

    protected static void HasNote(PredictionLine line, string words) =>
        Assert.True(
            line.Notes.Any(note => note.Contains(words, StringComparison.Ordinal)),
            $"no \"{words}\" in: {string.Join(" | ", line.Notes)}"
        );

    /// <summary>One line of "column=value" pairs. It is a fuse unless it says otherwise, so a style decides.</summary>
    protected async Task<PredictionLine> Line(string cells, params string[] options) =>
        Assert.Single(await Lines([cells], options));

    protected async Task<IReadOnlyList<PredictionLine>> Lines(IEnumerable<string> rows, params string[] options) =>
        (
            await Predict(
                Csv([.. rows.Select(cells => $"quantity=1 component_type=passive.fuse {cells}")]),
                ["--handbook", Source, .. options]
            )
        ).Lines;
}
