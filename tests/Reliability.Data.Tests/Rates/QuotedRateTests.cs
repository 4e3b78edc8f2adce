using System.Globalization;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Rates;

/// <summary>The source sn-29500-quoted. Expected figures are those of the quotation, at reference conditions.</summary>
public class QuotedRateTests : DatabaseTest
{
    private static readonly string[] Quoted = ["--source", "sn-29500-quoted"];

    [Fact]
    public async Task A_line_takes_its_side_of_a_split_or_else_the_usual_one_with_a_note()
    {
        (string Cells, double Fit, string Assumed)[] cases =
        [
            ("capacitor.ceramic value=22pF~NP0", 1, null),
            ("capacitor.ceramic technology=x5r", 2, null),
            ("capacitor.ceramic technology=Z5U", 5, null),
            ("capacitor.ceramic", 2, "X7R assumed"),
            ("capacitor.ceramic technology=N750", 2, "X7R assumed"),
            ("capacitor.aluminium.non-solid", 5, "long-life or encapsulated assumed"),
            ("capacitor.aluminium.non-solid quality=GP", 10, null),
            ("capacitor.film.polyester quality=LL", 0.7, null),
            ("resistor.carbon-film value=100k", 0.3, null),
            ("resistor.carbon-film value=101k", 1, null),
            ("resistor.carbon-film", 0.3, "up to 100 kohm assumed"),
            ("inductor.emc rated_current_a=3", 1.5, null),
            ("inductor.emc rated_current_a=3.1", 3, null),
            ("inductor.high-frequency frequency_hz=25000", 3, null),
            ("inductor.high-frequency", 5, "above 25 kHz assumed"),
            ("passive.thermistor value=10k~NTC", 3, null),
            ("passive.thermistor", 5, "PTC assumed"),
            ("passive.saw description=VCO", 40, null),
            ("passive.oscillator description=40MHz~TCXO", 200, null),
            ("passive.oscillator", 30, "uncompensated assumed"),
        ];

        var result = await Predict(Csv([.. cases.Select(one => $"component_type={one.Cells}")]), Quoted);

        Assert.Equal(cases.Select(one => one.Fit), result.Lines.Select(line => Math.Round(line.Fit.Value, 9)));
        Assert.All(cases.Zip(result.Lines), pair =>
        {
            var notes = string.Join('\n', pair.Second.Notes);
            Assert.Contains("provisional rate: it rests on one transcription", notes);
            if (pair.First.Assumed is { } assumed)
            {
                Assert.Contains(assumed, notes);
            }
            else
            {
                Assert.DoesNotMatch("variant|dielectric|grade", notes);
            }
        });
    }

    [SkippableFact]
    public async Task Every_quoted_row_is_stored_with_its_figure_and_temperature()
    {
        var table = new Microsoft.VisualBasic.FileIO.TextFieldParser(
            Repository.RealFile("../handbooks/sn-29500-quoted.csv")
        );
        using var closing = table;
        table.SetDelimiters(",");
        table.ReadFields();
        var rates = await Query("SELECT * FROM data.rate WHERE source = 'sn-29500-quoted'");
        var rows = 0;

        for (; table.ReadFields() is { } row; rows++)
        {
            var ends = row[2].Split(" to ").Select(end => double.Parse(end, CultureInfo.InvariantCulture)).ToList();
            var stored = rates.FindAll(rate => (string)rate["calculation_reference"] == $"{row[0]}: {row[1]}");
            Assert.Equal(row[1] != "resistor network, custom", stored.Count > 0);
            Assert.All(stored, rate =>
            {
                Assert.Equal(row[1] == "crystal oscillator" ? ends[0] : ends[^1], (double)rate["stated_fit"]);
                Assert.True(row[3] == "" || row[3] == $"{rate["theta_ref_c"]}", row[1]);
            });
        }

        Assert.Equal(52, rows);
        Assert.All(rates, rate => Assert.True((bool)rate["provisional"]));
    }

    [Fact]
    public async Task The_revision_of_the_manual_replaces_a_row_and_outlasts_an_upgrade()
    {
        var id = await Scalar<long>("SELECT id FROM data.rate WHERE variant = 'X7R'");
        var file = File.ReadAllText(Repository.PathOf("docs/data-sources.md")).Split("```csv\n")[1].Split("```")[0];

        (await Run("rates", "import", Write(file.Replace(",RATE", $",{id}")), "--approve")).Expect();
        await Data.Storage.Installer.InstallAsync(Database, default);

        var line = await PredictLine("component_type=capacitor.ceramic technology=X7R");
        Near(2.5, line.Fit);
        Assert.DoesNotContain(line.Notes, note => note.StartsWith("provisional", StringComparison.Ordinal));
        Near(1, (await PredictLine("component_type=capacitor.ceramic technology=C0G")).Fit);
    }

    [Fact]
    public async Task Every_output_that_names_the_source_says_that_it_is_second_hand()
    {
        var bom = Write("component_type\ncapacitor.ceramic\n");
        var report = Path.Combine(Folder, "report.html");
        string[][] commands =
        [
            ["predict", bom, "--report", report],
            ["explain", "--type", "capacitor.ceramic"],
            ["explain", "--type", "capacitor.ceramic", "--source", "textbook"],
            ["rates", "list", "--type", "capacitor.ceramic"],
            ["sources", "list"],
        ];

        foreach (var command in commands)
        {
            foreach (var format in new[] { "table", "csv", "json" })
            {
                File.Delete(report);
                var text = (await Run([.. command, "--format", format])).Expect().Out;
                Assert.Contains("sn-29500-quoted", text);
                Assert.Contains("figures are second-hand", text);
                Assert.True(command[0] != "predict" || File.ReadAllText(report).Contains("figures are second-hand"));
            }
        }
    }
}
