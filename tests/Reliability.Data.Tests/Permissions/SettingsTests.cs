using System.Text.RegularExpressions;
using Dapper;
using Npgsql;
using Reliability.Data.Access;
using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Permissions.AccessSql;

namespace Reliability.Data.Tests.Permissions;

/// <summary>No setting that a client can make grants anything, or falsifies the trail.</summary>
public class SettingsTests : DatabaseTest
{
    [Fact]
    public async Task The_database_reads_only_the_settings_that_are_tested_here()
    {
        var sources = await Scalar<string>(
            """
            SELECT string_agg(prosrc, ' ') FROM pg_proc
            WHERE pronamespace IN ('engine'::regnamespace, 'rel'::regnamespace)
            """
        );

        Assert.Equal(
            ["reldb.actor", "reldb.reason", "reldb.role", "reldb.seeding"],
            Regex.Matches(sources, @"current_setting\('(\w+\.\w+)'").Select(use => use.Groups[1].Value).Order()
        );
    }

    [Fact]
    public async Task Only_the_owner_can_seed()
    {
        await Execute(RuleOn);
        foreach (var role in new[] { "curator", "service" })
        {
            var login = await Login.Grant(Database, role);
            (string Sql, string Words)[] attempts =
            [
                ($"{AddRate()}; {ApproveDrafts}", "second person"),
                (AddRate("status", "approved"), "second person"),
                ("UPDATE data.temperature_model SET ea1_ev = 1", "justified"),
                ("UPDATE data.temperature_model SET ea1_ev = 1, is_shipped = true", "justified"),
                ("DELETE FROM data.type_mode_share WHERE mode = 'open'", "add up to"),
                (AddRate("overridden", "true"), "for its approver"),
                (AddRate("seed_key", "textbook/other"), "seed_key"),
                ($"SET reldb.reason = 'shipped data'; {AddPart("X")}", "what the product installs"),
            ];
            foreach (var (sql, words) in attempts)
            {
                await login.Refused($"SET reldb.seeding = on; {sql}", words);
            }

            var milModel = await Scalar<string>("SELECT min(code) FROM data.stress_model WHERE form = 'mil-hdbk-217f'");
            await login.Refused($"SET reldb.seeding = on; {AddRate("stress_model", milModel)}", "mil-styles");
            await login.Execute("SET reldb.seeding = on; UPDATE data.environment SET justification = 'ours'");
            Assert.False(await Scalar<bool>("SELECT bool_or(is_shipped) FROM data.environment"));
        }
    }

    [Fact]
    public async Task Nobody_names_another_or_raises_a_role_and_the_service_names_only_keys_and_tokens()
    {
        var (importer, service) = (await Login.Grant(Database, "importer"), await Login.Grant(Database, "service"));
        var lookalike = await Login.Grant(Database, "importer", "token:ann");
        await new ApiKeys(Database).CreateAsync("nightly", "importer");
        await Execute($"GRANT pg_read_all_data TO \"{importer.Name}\"");
        (Login Login, string Claim, string Name)[] cases =
        [
            (importer, "nightly", importer.Name),
            (importer, "token:ann", importer.Name),
            (lookalike, "", $"login:{lookalike.Name}"),
            (service, importer.Name, service.Name),
            (service, "nightly", "nightly"),
            (service, "token:ann", "token:ann"),
        ];

        foreach (var (index, (login, claim, name)) in cases.Index())
        {
            // A second claim in the transaction changes nothing.
            await login.Execute(
                $"""
                SET reldb.actor = '{claim}'; {AddPart($"P{index}")};
                SET reldb.actor = 'token:bob'; {AddRate("note", $"{index}")}
                """
            );
            Assert.Equal(
                $"{name}|{name}|{login.Name}",
                await Scalar<string>(
                    $"""
                    SELECT concat_ws('|', r.stored_by, c.actor, c.login)
                    FROM data.rate r JOIN history.change c ON c.id = r.change_id WHERE r.note = '{index}'
                    """
                )
            );
        }

        await importer.Refused($"SET reldb.role = owner; {AddRate("status", "approved")}", "only a curator");
        await service.Refused("SET reldb.role = importer; UPDATE data.part SET housing = 'x'", "only a curator");
    }

    [Fact]
    public async Task A_session_that_has_taken_a_role_stops_writing_when_the_role_is_gone()
    {
        var curator = await Login.Grant(Database, "curator");
        await using var session = await curator.Connect();
        await session.ExecuteAsync($"SET ROLE {session.Database}_curator; {AddPart("BEFORE")}");

        await new Logins(Database).GrantAsync(curator.Name, "none");

        var refusal = await Assert.ThrowsAsync<PostgresException>(() => session.ExecuteAsync(AddPart("AFTER")));
        Assert.Contains("no longer has the role", refusal.MessageText);
    }

    [Fact]
    public async Task Temporary_tables_the_search_path_and_a_moment_mislead_no_rule_and_no_prediction()
    {
        await StoreAssembly("board", Csv("component_type=passive.fuse"));
        await Execute(RuleOn);
        var moment = await Scalar<string>("SELECT rel.data_as_of()::text");
        var decoys = await Scalar<string>(
            """
            SELECT string_agg(format('CREATE TEMP TABLE %I (decoy int);', relname), ' ') FROM pg_class
            WHERE relnamespace IN ('data'::regnamespace, 'history'::regnamespace) AND relkind = 'r'
                OR relname IN ('pg_class', 'pg_trigger', 'pg_cursors')
            """
        );
        await using var session = await (await Login.Grant(Database, "curator")).Connect();
        await session.ExecuteAsync(
            $"""
            {decoys} SET search_path = pg_temp, past, pg_catalog;
            SET reldb.as_of = '2001-01-01'; SET reldb.bom_as_of = '2001-01-01'; SET reldb.profile_as_of = '2001-01-01'
            """
        );
        var then = $"SELECT sum(fit) FROM rel.predict('board', as_of => '{moment}')";

        await session.ExecuteAsync($"{then}; UPDATE data.assembly_line SET quantity = 2; {AddRate()}");

        Assert.Equal(25, await session.ExecuteScalarAsync<double>(then));
        Assert.Equal(50, await session.ExecuteScalarAsync<double>("SELECT sum(fit) FROM rel.predict('board')"));
        var refusal = await Assert.ThrowsAsync<PostgresException>(() => session.ExecuteAsync(ApproveDrafts));
        Assert.Contains("second person", refusal.MessageText);
        Assert.Empty(
            await Query(
                """
                SELECT proname FROM pg_proc
                WHERE pronamespace IN ('engine'::regnamespace, 'rel'::regnamespace)
                    AND (prosecdef AND 'search_path=data, pg_temp' <> ALL (coalesce(proconfig, '{}'))
                        -- Under as_of, the bare name of a table without a past would find a temporary one.
                        OR prosrc ~ (
                            SELECT format('(FROM|JOIN)\s+(%s)\M', string_agg(relname, '|')) FROM pg_class
                            WHERE relnamespace = 'data'::regnamespace AND relkind = 'r'
                                AND to_regclass('past.' || relname) IS NULL))
                """
            )
        );
    }

    [Fact]
    public async Task Output_formats_neither_round_nor_garble_the_past()
    {
        var id = (await AddRates("part_number=X component_type=other failure_rate=0.1234567890123456"))[0];
        await StoreAssembly("board", Csv("part_number=X"));
        var before = await PredictNamed("board");

        await (await Login.Grant(Database, "curator")).Execute(
            $"""
            SET extra_float_digits = -14; SET TimeZone = 'FAR+100'; SET array_nulls = off;
            SET standard_conforming_strings = off;
            UPDATE data.rate SET flag = 'look again' WHERE id = {id}
            """
        );

        Assert.Equal(before.TotalFit, (await PredictNamed("board")).TotalFit);
        Assert.Equal(
            before.TotalFit,
            (await PredictNamed("board", "--as-of", Figures.Moment(before.Settings.AsOf.Value))).TotalFit
        );
        Assert.Equal(
            """{"flag": "look again"}""",
            await Scalar<string>($"SELECT new_values::text FROM rel.audit_trail('rate', '{id}', most => 1)")
        );
    }

    [Fact]
    public async Task An_old_snapshot_hides_neither_the_rule_nor_the_end_of_a_job()
    {
        const string Snapshot = "BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT count(*) FROM data.part";
        var curator = await Login.Grant(Database, "curator");
        await curator.Execute($"{AddRate()}; {StartJob}");
        await using NpgsqlConnection approving = await curator.Connect(),
            adding = await curator.Connect();
        await approving.ExecuteAsync(Snapshot);
        await adding.ExecuteAsync(Snapshot);

        await Execute(RuleOn);
        await curator.Execute("UPDATE data.field_job SET status = 'failed'");

        const string AddRow =
            "INSERT INTO data.field_bad_row (job_id, source_row, reason) SELECT id, 1, 'late' FROM data.field_job";
        foreach (var (session, sql) in new[] { (approving, ApproveDrafts), (adding, AddRow) })
        {
            var refusal = await Assert.ThrowsAsync<PostgresException>(() => session.ExecuteAsync(sql));
            Assert.Equal(PostgresErrorCodes.SerializationFailure, refusal.SqlState);
        }
    }
}
