using Dapper;
using Npgsql;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

/// <summary>The digest of the models is never stale: it is held to what the tables give from nothing.</summary>
public class DigestTests : DatabaseTest
{
    private const string DoubleEnergies =
        "UPDATE data.temperature_model SET justification = 'test', ea1_ev = 2 * ea1_ev";
    private const string Total = "SELECT sum(fit) FROM rel.predict('board', 70)";

    private const string Lines = """
        SELECT array_agg(p ORDER BY handbook, p.path)::text
        FROM unnest('{sn-29500, mil-hdbk-217f-n2, fides-2022, mil-hdbk-217f}'::text[]) handbook,
            rel.predict('board', 70, as_of => @asOf::timestamptz, options => jsonb_build_object('handbook', handbook)) p
        """;

    private static readonly string[] Changes =
    [
        "UPDATE data.temperature_model SET justification = 'test', ea1_ev = ea1_ev * (0.9 + 0.1 * random())",
        "UPDATE data.load_model SET justification = 'test', coefficient = coefficient * (0.9 + 0.1 * random())",
        "UPDATE data.component_type SET justification = 'test', theta_ref_c = theta_ref_c + random()",
        "UPDATE data.contact_factor SET justification = 'test', factor = factor * (1 + random())",
        "DELETE FROM data.size_band WHERE random() < 0.3",
        "UPDATE data.package_name SET justification = 'test', power_w = power_w * (1 + random())",
        "UPDATE data.fides_row SET justification = 'test', lambda0_fit = lambda0_fit * (1 + random())",
        "UPDATE data.fides_package SET justification = 'test', solder_fit = solder_fit * (1 + random())",
        "UPDATE data.mil_constant SET justification = 'test', value = value * (1 + random()) WHERE table_name = '9.1'",
        "UPDATE data.mil_quality_factor SET justification = 'test', value = 2 * value WHERE family = 'resistor'",
    ];

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        await StoreAssembly(
            "board",
            Csv(
                "designators=U1 component_type=ic.opamp.bipolar",
                "designators=U2 component_type=ic.processor.cmos",
                "designators=C1 component_type=capacitor.ceramic voltage_ratio=0.8",
                "designators=R1 component_type=resistor.metal-film package=0603 power_w=0.05",
                "designators=Q1 component_type=transistor.bipolar.universal package=SOT-23",
                "designators=K1 component_type=relay.general-purpose.plastic load=inductive"
            )
        );
    }

    [Fact]
    public async Task After_any_change_of_a_model_the_present_and_the_past_are_as_from_nothing()
    {
        var first = await Scalar<string>("SELECT rel.data_as_of()::text");
        var atFirst = await LinesAsOf(null);
        var seen = new HashSet<string> { atFirst };
        var random = new Random(61709);
        foreach (var change in Changes)
        {
            // A client that rounds its numbers must not round those of the digest.
            await Execute(
                $"SET LOCAL extra_float_digits = -5; SELECT setseed(@seed); {change}",
                new { seed = random.NextDouble() }
            );

            // A past moment, even the last one, reads no digest.
            var lines = await LinesAsOf(null);
            Assert.Equal(await LinesAsOf(await Scalar<string>("SELECT rel.data_as_of()::text")), lines);
            Assert.Equal(0, await StaleRows());
            seen.Add(lines);
        }

        Assert.True(seen.Count >= 8, $"only {seen.Count} changes moved the board");
        Assert.Equal(atFirst, await LinesAsOf(first));
    }

    [Fact]
    public async Task Every_table_that_it_is_gathered_from_outdates_it()
    {
        await using var connection = await Connect();
        await connection.ExecuteAsync("BEGIN; SET LOCAL search_path = data; SELECT * FROM engine.gather_digest()");

        var read = await connection.QueryAsync<string>(
            """
            SELECT DISTINCT c.relname::text FROM pg_locks l JOIN pg_class c ON c.oid = l.relation
            WHERE l.pid = pg_backend_pid() AND c.relnamespace = 'data'::regnamespace AND c.relkind = 'r'
            """
        );
        var watched = await connection.QueryAsync<string>(
            "SELECT tgrelid::regclass::text FROM pg_trigger WHERE tgname = 'outdate_digest' AND tgenabled = 'A'"
        );
        await connection.ExecuteAsync("ROLLBACK");

        Assert.Contains("component_type", read);
        Assert.Equal(read.Order(), watched.Order());
    }

    [Theory]
    [InlineData("")]
    [InlineData("SET CONSTRAINTS ALL IMMEDIATE;")]
    public async Task A_transaction_sees_its_own_change_at_once_and_leaves_no_trace_of_it_when_undone(string setting)
    {
        var before = await Scalar<double>(Total);
        await using var connection = await Connect();

        await connection.ExecuteAsync($"BEGIN; {setting} {DoubleEnergies}");
        var within = await connection.ExecuteScalarAsync<double>(Total);
        Assert.Equal(before, await Scalar<double>(Total));
        await connection.ExecuteAsync("ROLLBACK");

        Assert.Equal(before, await Scalar<double>(Total));
        await Execute(DoubleEnergies);
        Assert.NotEqual(before, within);
        Assert.Equal(within, await Scalar<double>(Total));
    }

    [Theory]
    [InlineData("READ COMMITTED")]
    [InlineData("REPEATABLE READ")]
    public async Task Two_writers_at_once_leave_no_stale_row(string isolation)
    {
        await using var first = await Connect();
        await using var second = await Connect();
        await second.ExecuteAsync($"BEGIN ISOLATION LEVEL {isolation}; SELECT FROM data.load_model");
        await first.ExecuteAsync($"BEGIN; {DoubleEnergies}");

        var waiting = second.ExecuteAsync(
            "UPDATE data.load_model SET justification = 'test', coefficient = coefficient / 2; COMMIT"
        );
        await Database.UntilWaiting(1, "UPDATE data.load_model");
        await first.ExecuteAsync("COMMIT");
        var error = await Record.ExceptionAsync(() => waiting);

        var expected = isolation == "REPEATABLE READ" ? PostgresErrorCodes.SerializationFailure : null;
        Assert.Equal(expected, (error as PostgresException)?.SqlState);
        Assert.Equal(0, await StaleRows());
        await second.ExecuteAsync("ROLLBACK");
    }

    private async Task<NpgsqlConnection> Connect() =>
        await Database.OpenConnectionAsync(TargetSessionAttributes.Primary, default);

    private Task<string> LinesAsOf(string asOf) => Scalar<string>(Lines, new { asOf });

    private Task<int> StaleRows() =>
        Scalar<int>(
            """
            SET LOCAL search_path = data;
            SELECT count(*)
            FROM (SELECT kept::text AS row FROM engine.usable_digest kept) kept
            FULL JOIN (SELECT fresh::text AS row FROM engine.gather_digest() fresh) fresh USING (row)
            WHERE fresh.row IS NULL OR kept.row IS NULL
            """
        );
}
