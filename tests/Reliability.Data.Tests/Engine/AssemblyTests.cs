using Reliability.Data.Prediction;
using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Support.Equations;

namespace Reliability.Data.Tests.Engine;

public class AssemblyTests : DatabaseTest
{
    private static string Example => Repository.PathOf("seed-data/examples/board.csv");

    [Fact]
    public async Task The_file_the_stored_assembly_and_sql_give_the_same_numbers()
    {
        (await Run("bom", "import", Example, "--assembly", "board")).Expect();
        string[] options = ["--ambient", "55", "--environment", "E2"];

        var file = await PredictNamed(Example, options);
        var stored = await PredictNamed("board", options);
        var sql = await Database.ReadAsync(session =>
            session.QueryAsync<PredictionLine>(
                "SELECT * FROM rel.predict('board', ambient_c => 55, environment => 'E2')"
            )
        );

        Assert.True(file.Complete);
        Assert.Equal(
            file.Lines.Select(line => Json.Write(line with { Assembly = "board", PartId = null, Path = [] })),
            stored.Lines.Select(line => Json.Write(line with { PartId = null, Path = [] }))
        );
        Assert.Equal(
            stored.Lines.Select(line => Json.Write(line with { LowFit = null, HighFit = null })),
            sql.Select(Json.Write)
        );
        Near(
            (await PredictNamed("board")).TotalFit,
            await Scalar<double>(
                "SELECT total_fit FROM rel.assembly_failure_rates WHERE assembly = 'board' AND complete"
            )
        );
        Near(1e9 / file.TotalFit, file.MtbfHours);
    }

    [Fact]
    public async Task Nested_quantities_multiply_and_conditions_are_handed_down()
    {
        await AddRates("part_number=C component_type=capacitor.ceramic failure_rate=10");
        await StoreAssembly("card", "designators,part_number\nC1 C2,C\n");
        await StoreAssembly(
            "shelf",
            "designators,quantity,sub_assembly,temperature_rise_k,environment\n,3,card,5,E2\n"
        );

        var line = Assert.Single(
            (
                await Predict(
                    "designators,quantity,sub_assembly,temperature_rise_k\nA1 A2,2,shelf,10\n",
                    "--ambient",
                    "45"
                )
            ).Lines
        );

        Assert.Equal((12, "card", "A1,A2/card"), (line.Quantity, line.Assembly, line.Location));
        Near(12 * 10 * 2 * Arrhenius(0.35, 40, 60), line.Fit);
    }

    [Theory]
    [InlineData("assembly_positions", "t")]
    [InlineData("assembly_designators", "f")]
    public async Task Positions_list_the_lines_through_sub_assemblies_in_order(string function, string findsPart)
    {
        await AddRates("part_number=C component_type=capacitor.ceramic failure_rate=10");
        await StoreAssembly("card", "designators,part_number,fitted\nC1 C2,C,yes\nC3,C,no\n");
        await StoreAssembly("shelf", "designators,sub_assembly,part_number\nA1 A2,card,\nX1,,UNKNOWN\n");

        var positions = await Database.ReadAsync(session =>
            session.ColumnAsync<string>(
                $"""
                SELECT concat_ws(' ', location, designators, quantity, part_id IS NOT NULL, fitted)
                FROM rel.{function}('shelf')
                """
            )
        );

        Assert.Equal([$"A1,A2 {{C1,C2}} 4 {findsPart} t", $"A1,A2 {{C3}} 2 {findsPart} f", "{X1} 1 f t"], positions);
    }

    [Fact]
    public async Task A_cycle_is_refused_and_the_old_revision_stays()
    {
        await PreferTextbook();
        await StoreAssembly("a", Csv("component_type=passive.fuse"));
        await StoreAssembly("b", Csv("sub_assembly=a quantity=1"));

        (await Run("bom", "import", Write(Csv("sub_assembly=b quantity=1")), "--assembly", "a")).Refused("cycle");
        (await Run("bom", "import", Write(Csv("sub_assembly=c quantity=1")), "--assembly", "c")).Refused("cycle");
        (await Run("predict", Write(Csv("sub_assembly=a quantity=1 theta_op_c=90")))).Refused(
            "row 2",
            "hands down only"
        );

        Near(10, (await PredictNamed("b")).TotalFit);
        Assert.Equal(2, await Scalar<int>("SELECT sum(revision) FROM rel.assemblies"));
    }

    [Fact]
    public async Task An_empty_sub_assembly_is_a_gap_and_not_zero()
    {
        await Execute("INSERT INTO data.assembly (name) VALUES ('empty')");

        var result = await Predict(Csv("sub_assembly=empty quantity=1", "component_type=passive.fuse quantity=1"));

        Assert.Equal(("no-data", false), (result.Lines[0].Status, result.Complete));
        Assert.False(await Scalar<bool>("SELECT complete OR total_fit IS NOT NULL FROM rel.assembly_failure_rates"));
    }

    [Fact]
    public async Task Importing_again_makes_a_revision_and_a_confirmed_type_holds_for_later_boms()
    {
        const string Later = "designators,part_number\nZZ9,acme-77\n";
        var original = Write("designators,part_number\nZZ1,ACME-77\n");
        (await Run("bom", "import", original, "--assembly", "x")).Expect();
        Assert.Equal("unclassified", (await Predict(Later)).Lines[0].Status);

        var sheet = (await Run("bom", "review", original))
            .Expect()
            .Out.Split('\n')
            .Select(row => row.Split(','))
            .ToList();
        sheet[1][Array.IndexOf(sheet[0], "component_type")] = "passive.crystal";
        var report = (
            await Run(
                "bom",
                "import",
                Write(string.Join('\n', sheet.Select(row => string.Join(',', row)))),
                "--assembly",
                "x",
                "--format",
                "json"
            )
        )
            .Expect()
            .Json;

        Assert.Equal((2, 1), ((int)report["revision"], (int)report["types_remembered"]));
        Assert.Equal("passive.crystal", (await Predict(Later)).Lines[0].ComponentType);
        Assert.Contains("stored for this part number", (await Run("bom", "review", original)).Out);
    }

    [Fact]
    public async Task A_bom_does_not_retype_a_part_that_has_rates()
    {
        await AddRates("part_number=X component_type=passive.fuse failure_rate=1");

        var result = (
            await Run("bom", "import", Write(Csv("part_number=X component_type=passive.crystal")), "--assembly", "x")
        ).Expect();

        Assert.Contains("keeps it", result.Error);
        Assert.Equal("passive.fuse", await Scalar<string>("SELECT component_type FROM rel.parts"));
    }

    [Fact]
    public async Task A_teams_rule_classifies_and_a_stress_file_joins_by_designator()
    {
        await PreferTextbook();
        (
            await Run(
                "models",
                "import",
                "classification",
                Write("name,field,pattern,component_type\nours,part_number,ACME-*,capacitor.ceramic\n")
            )
        ).Expect();

        var lines = (
            await Predict(
                "designators,part_number\nZZ1 ZZ2,ACME-77\n",
                "--stress",
                Write("designators,theta_op_c\nZZ2,80 °C\n")
            )
        ).Lines;

        Near(6 * Arrhenius(0.35, 50, 40), lines.Single(line => line.Designators is ["ZZ1"]).Fit);
        Near(6 * Arrhenius(0.35, 50, 80), lines.Single(line => line.Designators is ["ZZ2"]).Fit);
    }

    [Theory]
    [InlineData("""[{"component_type": "other", "quantity": -1}]""", "assembly_line_")]
    [InlineData("""[{"component_type": "other", "ambient_c": "NaN"}]""", "assembly_line_ambient_c")]
    [InlineData("""[{"component_type": "other", "ambient": 70}]""", "unknown column ambient")]
    [InlineData("""[{"component_type": "nothing"}]""", "unknown type")]
    public async Task Lines_given_in_sql_keep_the_tables_rules(string lines, string message) =>
        Assert.Contains(
            message,
            (
                await Assert.ThrowsAsync<RefusedException>(() =>
                    Query(
                        "SELECT * FROM rel.predict(NULL, options => jsonb_build_object('lines', @lines::jsonb))",
                        new { lines }
                    )
                )
            ).Message
        );
}
