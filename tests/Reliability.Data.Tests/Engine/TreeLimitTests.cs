using Reliability.Data.Tests.Pages;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

/// <summary>
/// L0 has 100 parts of 10 FIT, and each Ln includes the one before on two lines.
/// So Ln has 100 × 2^n parts, and with the lines that include a sub-assembly 102 × 2^n − 2 lines.
/// </summary>
public class TreeLimitTests : WebTest
{
    private const string Part = "part_number=P component_type=other failure_rate=10";

    [Fact]
    public async Task Every_door_refuses_to_store_or_predict_a_list_that_unfolds_too_far()
    {
        await Execute(Doubling(11));
        var list = Csv("sub_assembly=L11 quantity=1", "sub_assembly=L11 quantity=1");
        string[] words = ["too large", "417790 lines", "250000"];
        var lines = new[] { new { sub_assembly = "L11" }, new { sub_assembly = "L11" } };
        using var guest = await Guest.SignIn(Server, Keys["importer"]);

        (await RunWarm("bom", "import", Write(list), "--assembly", "top")).Refused(["\"top\"", .. words]);
        (await RunWarm("predict", Write(list))).Refused(words);
        Assert.Contains(
            "417790",
            (await Send("importer", "PUT /api/v1/assemblies/top", new { lines })).Expect(422).Text
        );
        Assert.Contains("417790", (await Send("reader", "POST /api/v1/predictions", new { lines })).Expect(422).Text);
        var upload = await guest.Post("/", ("file", list));
        (upload.Status == 302 ? await guest.Get(upload.Location) : upload).Expect(422, words);
        await Refuses(Doubling(18, "M"), "\"M12\" is too large");

        Assert.Equal(12, await Scalar<int>("SELECT count(*) FROM rel.assemblies"));
    }

    [Fact]
    public async Task A_change_inside_is_refused_where_it_takes_an_assembly_above_past_the_limit()
    {
        await Execute(Doubling(11));

        // With k lines in L0, L11 has (k + 2) × 2048 − 2: 249,854 for 120, and 251,902 for 121.
        await StoreAssembly("L0", Csv([.. Enumerable.Repeat("part_number=P", 120)]));
        var bigger = Write(Csv([.. Enumerable.Repeat("part_number=P", 121)]));

        (await RunWarm("bom", "import", bigger, "--assembly", "L0")).Refused("\"L11\"", "251902", "change to \"L0\"");
        await Refuses(
            $"INSERT INTO data.assembly_line (assembly_id, line_number, part_number) VALUES ({IdOf("L0")}, 121, 'P')",
            "251902"
        );
        await Execute(
            $"""
            INSERT INTO data.assembly_line (assembly_id, line_number, sub_assembly, fitted)
            VALUES ({IdOf("L11")}, 3, 'L10', false)
            """
        );
        await Refuses("UPDATE data.assembly_line SET fitted = true", "\"L11\" is too large");
    }

    [Fact]
    public async Task The_limits_hold_to_the_last_line_level_and_part()
    {
        await AddRates(Part);

        // 500 lines that each include 499 make 250,000.
        await Execute(
            $"""
            INSERT INTO data.assembly (name) VALUES ('card'), ('rack');
            INSERT INTO data.assembly_line (assembly_id, line_number, part_number)
            SELECT {IdOf("card")}, n, 'P' FROM generate_series(1, 499) n;
            INSERT INTO data.assembly_line (assembly_id, line_number, sub_assembly)
            SELECT {IdOf("rack")}, n, 'card' FROM generate_series(1, 500) n;
            {Doubling(32, "D", copies: 1)}
            """
        );

        await Refuses(
            $"INSERT INTO data.assembly_line (assembly_id, line_number, part_number) VALUES ({IdOf("rack")}, 501, 'P')",
            "250001 lines"
        );
        await Refuses(Doubling(33, "E", copies: 1), "\"E33\" is too large: it nests more than 32 deep");
        await Refuses(
            $"UPDATE data.assembly_line SET quantity = 1e9 WHERE assembly_id IN ({IdOf("D1")}, {IdOf("D2")})",
            "\"D2\" is too large: it holds 100000000000000000000 parts"
        );
        Assert.Equal(1000, (await PredictNamed("D32")).TotalFit);
    }

    [Fact]
    public async Task Two_transactions_that_each_fit_cannot_pass_the_limit_together()
    {
        await Execute(Doubling(11));
        static string Add(int first) =>
            $"""
                INSERT INTO data.assembly_line (assembly_id, line_number, part_number)
                SELECT {IdOf("L0")}, n, 'P' FROM generate_series({first}, {first + 14}) n
                """;
        Task second = null;

        await Database.WhileLocked(Add(101), () =>
        {
            second = Refuses(Add(201), "270334 lines");
            return Database.UntilWaiting(1);
        });

        await second;
    }

    [Fact]
    public async Task A_cycle_names_its_line_even_where_that_is_not_fitted()
    {
        await Execute(Doubling(2));

        await Refuses(
            $"""
            INSERT INTO data.assembly_line (assembly_id, line_number, sub_assembly, fitted)
            VALUES ({IdOf("L0")}, 101, 'L2', false)
            """,
            "\"L0\" contains itself. Remove line 101."
        );
    }

    [Fact]
    public async Task A_multi_level_file_is_counted_before_it_is_unfolded()
    {
        var rows = Enumerable.Range(1, 28).SelectMany(n => Enumerable.Repeat($"ASM{n},ASM{n - 1},1,", 2));
        var file = Write($"parent,part_number,qty per,component_type\n{string.Join('\n', rows)}\nASM0,P,1,other\n");

        (await RunWarm("predict", file)).Refused("row ", "more than 250000 rows");
        (await RunWarm("bom", "import", file, "--assembly", "top")).Refused("more than 250000 rows");
    }

    [Fact]
    public async Task A_revision_is_held_to_the_limit_as_a_whole_and_not_level_by_level()
    {
        static string List(int cards, int parts) =>
            "level,part_number,qty per,component_type\n1,CARD,1,\n"
            + string.Concat(Enumerable.Range(0, parts).Select(n => $"2,P{n},1,other\n"))
            + string.Concat(Enumerable.Repeat("1,CARD,1,\n", cards - 1))
            + "1,X,1,other\n";
        await StoreAssembly("rack", List(cards: 500, parts: 1));

        await StoreAssembly("rack", List(cards: 1, parts: 500));

        Assert.Equal(501, await Scalar<int>("SELECT count(*) FROM rel.assembly_positions('rack')"));
    }

    [Fact]
    public async Task A_tree_that_the_first_release_stored_is_one_finding_and_leaves_the_others_their_figures()
    {
        var dump = Repository.PathOf("tests/Reliability.Data.Tests/Data/reldb-0.1.0-oversized.dump");
        (await Run("db", "restore", dump, "--replace")).Expect();
        var draft = (
            await ImportRates(["part_number=P component_type=other failure_rate=20 source=later issued_on=2026-06-01"])
        )[0];
        var key = await new Access.ApiKeys(Database).CreateAsync("after the restore", "curator");
        using var guest = await Guest.SignIn(Server, key);

        // It holds "board" with one P,
        // and L0 whose 100 lines of P are included 10 times by L1, and that 300 times by L2.
        var finding = Assert.Single(await Query("SELECT * FROM rel.audit() WHERE finding = 'too-large'"));
        Assert.Equal("L2", (string)finding["subject"]);
        Assert.Contains("303300 lines", (string)finding["detail"]);
        Assert.EndsWith("no total either: L3.", (string)finding["detail"]);
        Assert.Contains("too-large", (await RunWarm("audit")).Expect().Out);

        foreach (var totals in new[] { "rel.assembly_totals()", "rel.assembly_failure_rates" })
        {
            Assert.Equal(
                ["L0 1000 t 0 f", "L1 10000 t 0 f", "L2 f 300000 t", "L3 f 300000 t", "board 10 t 0 f"],
                await Texts(
                    $"""
                    SELECT concat_ws(' ', assembly, total_fit, complete, unrated_parts, problem IS NOT NULL)
                    FROM {totals} ORDER BY assembly COLLATE "C"
                    """
                )
            );
        }

        var impact = (await Send(key, $"GET /api/v1/rates/{draft}/impact")).Expect(200).Json.AsArray();
        Assert.Equal([10_000, 1000, 10, null, null], impact.Select(row => (double?)row["change_fit"]));
        Assert.Contains("too large", (string)impact[^1]["problem"]);
        Assert.Contains("\"L3\" is too large", (await RunWarm("policies", "adopt", "--dry-run")).Expect().Out);
        (await guest.Get("/assemblies")).Expect(200, "unknown", "too large to predict");

        foreach (var command in new[] { "predict", "compare", "derate", "sweep" })
        {
            (await RunWarm(command, "L3")).Refused("\"L3\" is too large");
        }

        (await guest.Get(Data.Web.Site.Links.Tree("L3"))).Expect(422, "too large");
        await Refuses("SELECT * FROM rel.assembly_positions('L3')", "too large");
        await Refuses("SELECT * FROM rel.field_conversions('L3', '{40}', '{E1}')", "too large");

        // What is inside can still be revised, and the tree mended.
        await StoreAssembly("L0", Csv("part_number=P quantity=2"));
        await StoreAssembly("L2", Csv("sub_assembly=L0 quantity=3"));
        Assert.Equal(60, (await PredictNamed("L3")).TotalFit);
        Assert.Empty(await Query("SELECT * FROM rel.audit() WHERE finding = 'too-large'"));
    }

    [Fact]
    public async Task Trees_that_together_are_more_than_one_may_be_are_unfolded_in_batches()
    {
        // Each rack unfolds into 1 + 200 × 501 = 100,201 placements.
        await Execute(
            $"""
            INSERT INTO data.assembly (name) SELECT unnest('{"{empty, shelf, rack1, rack2, rack3}"}'::text[]);
            INSERT INTO data.assembly_line (assembly_id, line_number, sub_assembly)
            SELECT {IdOf("shelf")}, n, 'empty' FROM generate_series(1, 500) n
            UNION ALL
            SELECT id, n, 'shelf' FROM data.assembly, generate_series(1, 200) n WHERE name LIKE 'rack_'
            """
        );

        Assert.Equal(
            ["200402", "100201"],
            await Database.ReadAsync(async session =>
            {
                await session.ExecuteAsync("SET LOCAL search_path = data");
                return await session.ColumnAsync<string>(
                    """
                    SELECT cardinality(batch)::text
                    FROM engine.batches(
                        engine.begin_request(40, 'E1', '{}'),
                        ARRAY(SELECT id FROM assembly WHERE name LIKE 'rack_')) batch
                    ORDER BY 1 DESC
                    """
                );
            })
        );
    }

    private static string IdOf(string name) => $"(SELECT id FROM data.assembly WHERE name = '{name}')";

    private static string Doubling(int levels, string stem = "L", int copies = 2) =>
        $"""
            INSERT INTO data.assembly (name) SELECT '{stem}' || n FROM generate_series(0, {levels}) n;
            INSERT INTO data.assembly_line (assembly_id, line_number, part_number)
            SELECT {IdOf($"{stem}0")}, n, 'P' FROM generate_series(1, 100) n;
            INSERT INTO data.assembly_line (assembly_id, line_number, sub_assembly)
            SELECT id, line, '{stem}' || n - 1
            FROM generate_series(1, {levels}) n JOIN data.assembly ON name = '{stem}' || n,
                generate_series(1, {copies}) line
            """;

    private Task<List<string>> Texts(string sql) => Database.ReadAsync(session => session.ColumnAsync<string>(sql));

    private async Task Refuses(string sql, string words) =>
        Assert.Contains(words, (await Assert.ThrowsAsync<RefusedException>(() => Execute(sql))).Message);
}
