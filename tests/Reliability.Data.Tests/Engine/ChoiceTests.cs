using Dapper;
using Npgsql;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

/// <summary>
/// The engine has short cuts: gathered rates, shortlists, the stream, and an impact from the touched lines alone.
/// Each is held to the calculation from nothing, on seeded random data.
/// </summary>
public class ChoiceTests : DatabaseTest
{
    private const int Parts = 60;

    private static readonly string[] Types =
    [
        "resistor.metal-film",
        "capacitor.ceramic",
        "connector.rectangular",
        "ic.memory.flash",
        "ic.opamp.bipolar",
        "relay.general-purpose.plastic",
        "opto.led",
    ];

    private static readonly string[] Options =
    [
        "{}",
        """{"purpose": "logistics"}""",
        """{"source": "b"}""",
        """{"method": "count"}""",
        """{"policy": "strict", "load": 1.2}""",
    ];

    private readonly Random _random = new(61709);

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        await Execute(
            """
            INSERT INTO data.source (name) VALUES ('a'), ('b'), ('c');
            INSERT INTO data.policy (name, source_order, max_age_years, min_failures) VALUES ('strict', '{c, b}', 9, 1);
            INSERT INTO data.part (part_number, component_type, rated_voltage_v, rated_power_w)
            SELECT 'P' || n, (@Types)[1 + n % cardinality(@Types)], 25, 0.25 FROM generate_series(1, @Parts) n
            """,
            new { Types, Parts }
        );
        await StoreAssembly("board", Csv([.. Enumerable.Range(0, 200).Select(RandomLine)]));
    }

    [Fact]
    public async Task After_any_changes_each_line_has_the_rate_that_Annex_D_gives_from_nothing()
    {
        var winners = new HashSet<long?>();
        for (var round = 0; round < Options.Length; round++)
        {
            await ChangeAtRandom();

            // rel.line_candidates ranks the rows of data.rate themselves.
            var lines = await Query(
                """
                SELECT p.rate_id, (
                    SELECT c.rate_id FROM rel.line_candidates('board', p.path, options => @options::jsonb) c
                    WHERE c.chosen) AS expected
                FROM rel.predict('board', options => @options::jsonb) p WHERE p.path[1] % 2 = 0
                """,
                new { options = Options[round] }
            );
            Assert.All(lines, line => Assert.Equal((long?)line["expected"], (long?)line["rate_id"]));
            Assert.Equal(0, await StaleParts());
            winners.UnionWith(lines.Select(line => (long?)line["rate_id"]));
        }

        Assert.True(winners.Count > Parts, $"only {winners.Count} rates ever won");
    }

    [Fact]
    public async Task The_past_is_not_read_from_the_rates_of_today()
    {
        const string Lines = "SELECT array_agg(p)::text FROM rel.predict('board', as_of => @asOf::timestamptz) p";
        await ChangeAtRandom();
        var then = await Scalar<string>("SELECT rel.data_as_of()::text");
        var before = await Scalar<string>(Lines, new { asOf = (string)null });

        await ChangeAtRandom();

        Assert.NotEqual(before, await Scalar<string>(Lines, new { asOf = (string)null }));
        Assert.Equal(before, await Scalar<string>(Lines, new { asOf = then }));
    }

    [Fact]
    public async Task A_stream_of_many_lines_adds_up_to_the_same_as_each_line_by_itself()
    {
        // 20,000 lines are the fewest that are streamed.
        await StoreAssembly("rack", Csv([.. Enumerable.Repeat("quantity=1 sub_assembly=board", 100)]));
        await ChangeAtRandom();
        await ChangeAtRandom();
        var asOf = await Scalar<string>("SELECT jsonb_build_object('as_of', rel.data_as_of())::text");
        await ChangeAtRandom();

        foreach (var options in Options.Append(asOf))
        {
            var sums = await Query(
                """
                SELECT t.total_fit, t.rated_parts, t.unrated_parts, board.*
                FROM rel.assembly_totals('{rack}', 70, 'E2', @options::jsonb) t, (
                    SELECT sum(fit) AS fit, sum(quantity) FILTER (WHERE fit > 0) AS rated, sum(quantity) AS parts
                    FROM rel.predict('board', 70, 'E2', options => @options::jsonb)) board
                """,
                new { options }
            );

            var sum = Assert.Single(sums);
            Near(100 * (double)sum["fit"], (double)sum["total_fit"]);
            Assert.Equal(100 * (long)sum["rated"], (long)sum["rated_parts"]);
            Assert.Equal(100 * ((long)sum["parts"] - (long)sum["rated"]), (long)sum["unrated_parts"]);
        }
    }

    [Fact]
    public async Task A_line_in_columns_has_the_outcome_that_a_call_of_its_method_gives()
    {
        await ChangeAtRandom();

        foreach (var options in Options)
        {
            var lines = await Query(
                """
                SELECT d.outcome::text AS in_columns,
                    engine.by_method((d.stress_model).form, d.line, d.type_model, d.offer, d.stress_model, true)::text
                        AS called
                FROM engine.begin_request(70, 'E2', @options::jsonb, with_words => true) r,
                    engine.placements(r, ARRAY[engine.assembly_id('board')], NULL) placements,
                    engine.choose(r, engine.settle(r, placements, NULL)) chosen,
                    engine.models_for(r, chosen) loaded,
                    engine.side_by_side(chosen, loaded.types) arrays,
                    engine.in_detail(r, true, arrays, loaded.types, loaded.models, NULL, NULL) d
                """,
                new { options }
            );

            Assert.Equal(200, lines.Count);
            Assert.All(lines, line => Assert.Equal((string)line["called"], (string)line["in_columns"]));
        }
    }

    [Fact]
    public async Task A_stream_sees_a_column_from_the_moment_that_one_line_fills_it_and_in_the_past()
    {
        const string Streamed = "SELECT total_fit FROM rel.assembly_totals('{rack}', options => @options::jsonb)";
        const string OfBoard = "SELECT sum(fit) FROM rel.predict('board')";
        await StoreAssembly("rack", Csv([.. Enumerable.Repeat("quantity=1 sub_assembly=board", 100)]));
        var plain = await Scalar<double>(OfBoard);

        await Execute("UPDATE data.assembly_line SET temperature_rise_k = 30 WHERE designators = '{X0}'");
        var warmer = await Scalar<double>(OfBoard);
        var then = await Scalar<string>("SELECT jsonb_build_object('as_of', rel.data_as_of())::text");
        Assert.NotEqual(plain, warmer);
        Near(100 * warmer, await Scalar<double>(Streamed, new { options = "{}" }));

        await Execute("UPDATE data.assembly_line SET temperature_rise_k = NULL WHERE designators = '{X0}'");
        Near(100 * plain, await Scalar<double>(Streamed, new { options = "{}" }));
        Near(100 * warmer, await Scalar<double>(Streamed, new { options = then }));
    }

    [Fact]
    public async Task The_impact_of_a_rate_is_what_approving_or_withdrawing_it_then_does()
    {
        const string Total = "SELECT sum(fit) FROM rel.predict('board')";
        await ChangeAtRandom();
        var moved = 0;
        var rates = await Query(
            "SELECT id FROM data.rate WHERE seed_key IS NULL AND purpose IS NULL "
                + "AND status IN ('draft', 'approved') ORDER BY part_id NULLS FIRST, id LIMIT 25"
        );
        foreach (var id in rates.Select(rate => (long)rate["id"]))
        {
            var before = await Scalar<double>(Total);
            var foretold = await Scalar<double?>("SELECT fit_after FROM rel.rate_impact(@id)", new { id });
            await Execute(
                """
                UPDATE data.rate SET status = 'withdrawn', retirement_reason = 'test'
                WHERE id = @id AND status = 'approved';
                UPDATE data.rate SET status = 'approved' WHERE id = @id AND status = 'draft'
                """,
                new { id }
            );

            Near(await Scalar<double>(Total), foretold ?? before);
            moved += foretold is null ? 0 : 1;
        }

        Assert.True(moved >= 5, $"only {moved} rates moved the board");
    }

    [Theory]
    [InlineData("READ COMMITTED")]
    [InlineData("REPEATABLE READ")]
    public async Task Two_writers_at_once_leave_no_part_with_stale_rates(string isolation)
    {
        var ids = await ImportRates(["part_number=P1 failure_rate=1", "part_number=P1 source=a failure_rate=2"]);
        await using var first = await Database.OpenConnectionAsync(TargetSessionAttributes.Primary, default);
        await using var second = await Database.OpenConnectionAsync(TargetSessionAttributes.Primary, default);
        await second.ExecuteAsync($"BEGIN ISOLATION LEVEL {isolation}; SELECT FROM data.rate LIMIT 1");
        await first.ExecuteAsync($"BEGIN; UPDATE data.rate SET status = 'approved' WHERE id = {ids[0]}");

        var waiting = second.ExecuteAsync($"UPDATE data.rate SET status = 'approved' WHERE id = {ids[1]}; COMMIT");
        await first.ExecuteAsync("COMMIT");
        var error = await Record.ExceptionAsync(() => waiting);

        var expected = isolation == "REPEATABLE READ" ? PostgresErrorCodes.SerializationFailure : null;
        Assert.Equal(expected, (error as PostgresException)?.SqlState);
        Assert.Equal(0, await StaleParts());
        await second.ExecuteAsync("ROLLBACK");
    }

    private Task<int> StaleParts() =>
        Scalar<int>(
            """
            SET LOCAL search_path = data;
            SELECT count(*)
            FROM (SELECT kept::text AS row FROM engine.numbered_part kept) kept
            FULL JOIN (
                SELECT ROW(n.number, n.only_for, p.*, x.leader, x.rival_sources, x.is_outranked, x.others)::text AS row
                FROM engine.part_numbers() n
                JOIN part p ON p.id = n.part_id
                LEFT JOIN engine.gather_part_rates(NULL, true, current_date, NULL, false) x ON x.part_id = p.id
            ) fresh ON fresh.row = kept.row
            WHERE fresh.row IS NULL OR kept.row IS NULL
            """
        );

    private T Any<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private string RandomLine(int index) =>
        string.Join(
            ' ',
            $"designators=X{index}",
            index % 5 == 0 ? $"component_type={Any(Types)}" : $"part_number=P{_random.Next(1, Parts + 1)}",
            Any("", "", "voltage_v=12", "voltage_v=30", "power_w=0.1", "self_heating_k=30", "current_ratio=0.9"),
            Any("", "", "", "pins=9", "cycles_per_hour=3", "quality=E5", "memory_bits=1000", "duty=0.5"),
            Any("", "", "", "", "environment=E3", "environment=AIF", "ambient_c=90")
        );

    private async Task ChangeAtRandom()
    {
        await ImportRates([.. Enumerable.Range(0, 70).Select(_ => RandomRate())]);
        await Execute(
            """
            SELECT setseed(@seed);
            UPDATE data.rate SET status = 'withdrawn', retirement_reason = 'test'
            WHERE status = 'approved' AND seed_key IS NULL AND random() < 0.15;
            UPDATE data.rate SET status = 'approved' WHERE status = 'draft' AND random() < 0.8;
            UPDATE data.rate SET flag = 'doubt' WHERE status = 'approved' AND random() < 0.05;
            UPDATE data.part SET max_temp_c = 100 + 50 * random() WHERE random() < 0.1;
            UPDATE data.part SET alternative_numbers = ARRAY['P' || (90 * random())::int] WHERE random() < 0.1;
            INSERT INTO data.part (manufacturer, part_number, component_type)
            SELECT 'maker ' || random(), 'P' || 60 + (9 * random())::int, 'opto.led' FROM generate_series(1, 4);
            DELETE FROM data.part WHERE manufacturer LIKE 'maker %' AND random() < 0.3;
            UPDATE data.source SET enabled = random() < 0.7 WHERE name = 'c';
            UPDATE data.policy SET source_order = ARRAY(SELECT name FROM data.source ORDER BY random() LIMIT 5)
            WHERE name = 'default';
            INSERT INTO data.decision (part_id, rate_id, justification)
            SELECT part_id, id, 'test' FROM data.rate WHERE part_id IS NOT NULL AND random() < 0.02
            ON CONFLICT DO NOTHING
            """,
            new { seed = _random.NextDouble() }
        );
    }

    private string RandomRate() =>
        string.Join(
            ' ',
            _random.Next(25) == 0 ? $"component_type={Any(Types)}" : $"part_number=P{_random.Next(1, Parts + 1)}",
            $"failure_rate={_random.Next(1, 900)} source={Any("a", "b", "c")} issued_on={Any(2012, 2020, 2022)}-01-01",
            $"source_class={Any("user", "manufacturer")} basis={Any("field", "test", "expert")}",
            Any("", "", "", "", "valid_until=2023-01-01", "purpose=design", "purpose=logistics", "stated_at_c=70"),
            Any("", "", "", "", "", "per=pin", "size_up_to=5000", "activation_energy_ev=0.7", "environment=E2")
        );
}
