using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Reliability.Data.Tests.Mil;

/// <summary>The seeded tables against the transcriptions in <c>../shared/handbooks</c>, read in place.</summary>
public partial class SeedDataTests : MilTest
{
    [Fact]
    public async Task The_shipped_tables_fit_together()
    {
        Assert.Empty(await Query("SELECT message FROM engine.mil_table_problems WHERE message IS NOT NULL"));

        // The catalogue shows the base rate that the model takes. That of a GaAs FET is the one for low power.
        var differing = await Query(
            """
            SELECT DISTINCT x.stress_model FROM data.rate x
            LEFT JOIN data.mil_style s ON s.code = split_part(x.stress_model, '/', 2)
            WHERE x.source = @Source AND (s.code IS NULL OR s.base_rate <> x.failure_rate AND s.code <> 'gaas-fet')
            """,
            new { Source }
        );
        Assert.Empty(differing);
    }

    [SkippableFact]
    public async Task Appendix_a_is_as_transcribed()
    {
        var shared = SharedRows("parts-count.csv", ["section", "part", "checked", .. Environments]);
        var seeded = (await Query("SELECT * FROM data.mil_parts_count")).ToDictionary(row => (string)row["part"]);

        Assert.Equal(shared.Count, seeded.Count);
        Assert.All(shared, row =>
        {
            var own = seeded[row.Text("part")];
            var standing = row.Text("checked");
            Assert.Equal(row.Text("section"), (string)own["section"]);
            Assert.Equal(standing.Contains("computed"), (string)own["basis"] == "computed");
            Assert.Equal(standing.Contains("derived"), (string)own["basis"] == "derived");
            Assert.Equal(char.IsDigit(standing[0]) ? standing[0] - '0' : null, (int?)own["checked"]);

            // The transcription warns against its last three cells of 16.2.
            var trusted = row.Text("section") == "16.2" ? Environments[..^3] : Environments;
            Assert.Equal(
                Environments.Select(name => trusted.Contains(name) ? Figure(row.Text(name)) : null),
                Environments.Select(name => (double?)own[name.ToLowerInvariant()])
            );
        });
    }

    [SkippableFact]
    public async Task Every_style_has_the_environment_factors_of_its_section()
    {
        var shared = SharedRows("environment-factors.csv", ["section", "checked", .. Environments]);
        var styles = await Query(
            """
            SELECT s.code, s.section, s.environment_table, min(f.checked) AS checked,
                jsonb_object_agg(f.environment, f.value)::text AS factors
            FROM data.mil_style s JOIN data.mil_environment_factor f ON f.table_name = s.environment_table
            WHERE s.section <> '16.2' GROUP BY s.code
            """
        );

        Assert.NotEmpty(styles);
        Assert.All(styles, style =>
        {
            var section = (string)style["section"];
            var row = shared.Single(row =>
                section[..2] == "5." ? row.Text("section") == "5.1-5.7"
                : section == "23.1" ? row.Text("section").Contains(((string)style["environment_table"])[5..])
                : row.Text("section").Split(' ').Contains(section)
            );
            var factors = JsonNode.Parse((string)style["factors"]);
            Assert.Equal(
                Environments.Select(name => Figure(row.Text(name))),
                Environments.Select(name => (double?)factors[name])
            );
            Assert.Equal(Number(row.Text("checked")), (int)style["checked"]);
        });
    }

    [SkippableFact]
    public async Task The_quality_factors_of_appendix_a_are_among_the_seeded_ones()
    {
        var shared = SharedRows("parts-count-quality.csv", "quality_family", "level", "piQ");
        var seeded = (await Query("SELECT * FROM data.mil_quality_factor")).ToDictionary(
            row => $"{row["family"]} {row["level"]}",
            row => (double)row["value"]
        );

        Assert.All(shared.Where(row => row.Text("quality_family") != "none"), row =>
        {
            var family = row.Text("quality_family").Replace("inductive", "coil");
            var level = row.Text("level").ToLowerInvariant().Replace("non-hermetic, ", "").Replace(' ', '-');
            Assert.Equal(Number(row.Text("piQ")), seeded[$"{family} {level}"]);
        });
    }

    [SkippableFact]
    public async Task Resistors_and_capacitors_have_their_rates_and_columns()
    {
        var styles = (
            await Query("SELECT code, base_rate, array_to_string(tables, ';') AS tables FROM data.mil_style")
        ).ToDictionary(row => (string)row["code"]);
        var rows = File.ReadLines(SharedFile("part-stress.md"))
            .Where(line => StyleRow().IsMatch(line))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^2])
            .ToList();

        Assert.Equal(27 + 28, rows.Count);
        Assert.All(rows, cells =>
        {
            string[] names = cells.Length == 6 ? ["pi_T", "pi_S"] : ["pi_T", "pi_C", "pi_V"];
            Assert.All(cells[0].Split('/'), code =>
            {
                Assert.Equal(Number(cells[3]), (double)styles[code]["base_rate"]);
                Assert.Equal(
                    cells[4..],
                    names.Select(name =>
                        Regex.Match((string)styles[code]["tables"], $@"{name} (\d)") is { Success: true } column
                            ? column.Groups[1].Value
                            : "-"
                    )
                );
            });
        });
    }

    // This finds a mistyped figure. That a figure is in its right place is shown by AppendixTests and FormulaTests.
    [SkippableFact]
    public async Task Every_other_figure_stands_in_the_text_of_its_section()
    {
        var text = await File.ReadAllTextAsync(SharedFile("part-stress.md"));
        var chapters = text.Split("\n## ").ToLookup(part => part.Split(' ', '.')[0]);
        var figures = await Query(
            """
            SELECT section, table_name || ' ' || name AS name, abs(value) AS value FROM data.mil_constant
            WHERE section <> 'Appendix A' AND name NOT IN ('case_rise_k', 'reference_k') AND value <> 0
            UNION ALL SELECT section, code, base_rate FROM data.mil_style WHERE base_rate IS NOT NULL
            UNION ALL SELECT section, family || ' ' || level, value FROM data.mil_quality_factor
            WHERE section <> 'Appendix A'
            """
        );

        var missing = figures.Where(figure =>
        {
            var chapter = ((string)figure["section"]).Split('.')[0];
            var numbers = AnyNumber().Matches(string.Concat(chapters[Number(chapter) > 17 ? "17" : chapter]));
            return !numbers.Any(number => Number(number.Value) == (double)figure["value"]);
        });

        Assert.InRange(figures.Count, 900, 2000);
        Assert.Empty(missing.Select(figure => figure.ToJsonString()));
    }

    private static double? Figure(string text) => string.IsNullOrEmpty(text) ? null : Number(text);

    [GeneratedRegex(@"^\| [RCP][A-Z/]+ \| \d+ \|")]
    private static partial Regex StyleRow();

    [GeneratedRegex(@"(\d+\.\d+|\.\d+|\d+)(e-?\d+)?")]
    private static partial Regex AnyNumber();
}
