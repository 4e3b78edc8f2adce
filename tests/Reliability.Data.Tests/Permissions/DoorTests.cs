using System.CommandLine;
using System.Text.RegularExpressions;
using Dapper;
using Npgsql;
using Reliability.Data.Cli;
using Reliability.Data.Storage;
using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Permissions.AccessSql;

namespace Reliability.Data.Tests.Permissions;

/// <summary>
/// Holds SQL, the command line and the manual to rel.rights(). AccessTests does so for the API, and PageAccessTests
/// for the pages.
/// </summary>
public class DoorTests : DatabaseTest
{
    private const string Forbidden = "may not do that|only a curator may|Only the database's owner";
    private const string Rate = "source_class=user source=lab originator=lab issued_on=2020-01-01 component_type=other";

    [Fact]
    public async Task The_manual_states_the_rights_as_the_database_does()
    {
        var rows = await Scalar<string>(
            "SELECT string_agg(format(E'| `%s` | %s | `%s` |\\n', role, meaning, action), '') FROM rel.rights()"
        );

        Assert.Contains($"--- |\n{rows}\n", await File.ReadAllTextAsync(Repository.PathOf("docs/access.md")));
    }

    [Fact]
    public async Task Sql_keeps_every_right_for_every_role_also_after_an_upgrade()
    {
        await StoreAssembly("board", Csv("part_number=X component_type=other"));
        (await RunWarm("field", "import", Write(Csv("part_number=X component_hours=1e8 failures=4")))).Expect();
        await Execute(AddRate());
        (string Action, string Sql)[] statements =
        [
            ("read", "SELECT FROM rel.predict('board'), rel.parts, data.rate, rel.audit_trail(most => 1)"),
            ("add-drafts", $"{AddRate()}; INSERT INTO data.source (name) VALUES ('new')"),
            ("add-parts", AddPart("Y")),
            ("store-assemblies", "UPDATE data.assembly SET revision = 2; DELETE FROM data.assembly_line"),
            (
                "save-predictions",
                "INSERT INTO data.saved_prediction (name, justification, request, result) VALUES ('a', 'b', '{}', '{}')"
            ),
            ("import-field-data", $"{StartJob}; UPDATE data.field_job SET status = 'failed' WHERE status = 'running'"),
            ("review-rates", ApproveDrafts),
            ("review-rates", AddRate("status", "approved")),
            ("review-rates", "UPDATE data.rate SET status = 'withdrawn', retirement_reason = 'x' WHERE id = 1"),
            ("change-parts", "UPDATE data.part SET housing = 'x'"),
            ("change-parts", $"{AddPart("X")} ON CONFLICT (number_key, manufacturer_key) DO UPDATE SET housing = 'x'"),
            ("change-parts", $"{AddPart("Y")}; DELETE FROM data.part WHERE part_number = 'Y'"),
            ("retract-jobs", "UPDATE data.field_job SET status = 'retracted', retraction_reason = 'x'"),
            ("change-models", "UPDATE data.source SET enabled = false"),
            ("change-models", "UPDATE data.environment SET justification = 'x'; DELETE FROM data.decision"),
            ("change-models", "UPDATE data.assembly SET name = 'other'"),
            ("change-review-rule", "UPDATE data.review_policy SET change_proposed_by = 'me'"),
            ("serve", "SELECT FROM data.api_key, data.queued_import"),
            ("administer", "UPDATE data.api_key SET role = 'curator'"),
            ("administer", "UPDATE data.installation SET fingerprint = 'x'"),
            ("administer", "INSERT INTO history.change (actor, login) VALUES ('x', 'x')"),
            ("administer", "ALTER TABLE data.rate DISABLE TRIGGER guard"),
        ];
        var rights = await Rights.ReadAsync(Database);
        Assert.Equal(rights.Actions, statements.Select(statement => statement.Action).Distinct());
        var logins = await GrantEachRole();

        // What 0.1.0 granted.
        var importer = $"{new NpgsqlConnectionStringBuilder(ConnectionString).Database}_importer";
        await Execute($"GRANT UPDATE ON data.part, data.assembly TO {importer}");
        await Installer.InstallAsync(Database, default);

        foreach (var (role, login) in logins)
        {
            await using var session = await login.Connect();
            foreach (var (action, sql) in statements)
            {
                var error = await Record.ExceptionAsync(() => session.ExecuteAsync($"BEGIN; {sql}"));
                await session.ExecuteAsync("ROLLBACK");
                Assert.True(
                    rights.Allows(role, action) ? error is null : error is PostgresException { SqlState: "42501" },
                    $"{role}: {sql}: {error?.Message}"
                );
            }
        }
    }

    [Fact]
    public async Task Every_command_takes_the_least_role_of_its_action()
    {
        var commands = await CommandsInOrder();
        string[] withoutRights = ["db url", "db status", "db stop", "db migrate", "db backup", "db restore", "serve"];
        Assert.All(Leaves(App.BuildCommands(), "").Except(withoutRights), leaf =>
            Assert.Contains(commands, command => $"{command.Line} ".StartsWith($"{leaf} ", StringComparison.Ordinal))
        );
        var rights = await Rights.ReadAsync(Database);
        var databases = new Dictionary<string, ReliabilityDatabase>();
        foreach (var (role, login) in await GrantEachRole())
        {
            databases[role] = await login.Open();
        }

        var faults = new List<string>();
        foreach (var (action, line) in commands)
        {
            foreach (var role in Rights.Roles.TakeWhile(role => !rights.Allows(role, action)))
            {
                var refusal = await Run(line.Split(' '), databases[role].As(User));
                if (refusal.ExitCode != 1 || !Regex.IsMatch(refusal.Error, Forbidden))
                {
                    faults.Add($"{role} is not turned away from {line}: {refusal.Error}");
                }
            }

            var result = await Run(line.Split(' '), databases[rights.LeastRole(action)].As(User));
            if (result.ExitCode is not (0 or 3))
            {
                faults.Add($"{line} fails: {result.Error}");
            }
        }

        Assert.True(faults is [], string.Join('\n', faults));
        foreach (var database in databases.Values)
        {
            await database.DisposeAsync();
        }
    }

    [Fact]
    public async Task An_importer_cannot_feed_or_end_the_job_of_another()
    {
        var (ann, bob) = (await Login.Grant(Database, "importer", "a"), await Login.Grant(Database, "importer", "b"));
        await ann.Execute(StartJob);

        await bob.Refused("UPDATE data.field_job SET status = 'failed'", "who alone can end it");
        await bob.Refused(
            "INSERT INTO data.field_bad_row (job_id, source_row, reason) SELECT id, 1, 'x' FROM data.field_job",
            "cannot be changed"
        );
    }

    private static IEnumerable<string> Leaves(Command command, string path) =>
        command.Subcommands.Count == 0
            ? [path.Trim()]
            : command.Subcommands.SelectMany(inner => Leaves(inner, $"{path} {inner.Name}"));

    private async Task<Dictionary<string, Login>> GrantEachRole()
    {
        var logins = new Dictionary<string, Login> { ["owner"] = new("", ConnectionString) };
        foreach (var role in Rights.Roles.SkipLast(1))
        {
            logins[role] = await Login.Grant(Database, role);
        }

        return logins;
    }

    /// <summary>Each command with its action, in an order in which each finds what it needs.</summary>
    private async Task<(string Action, string Line)[]> CommandsInOrder()
    {
        string File(params string[] rows) => Write(Csv(rows));
        var drafts = await ImportRates([
            $"{Rate} part_number=X failure_rate=1",
            $"{Rate} part_number=Y failure_rate=2",
        ]);
        (await RunWarm("decisions", "accept-risk", "--part", "X", "--reason", "x")).Expect();
        var bom = File("designators=F1 component_type=passive.fuse", "designators=X1 part_number=X");
        string[] lives = [.. Enumerable.Range(1, 6).Select(n => $"serial=S{n} part_number=L hours={n * n}00 failed=1")];
        var units = File("serial=U1 in_service_on=2025-01-01");
        var profile = Write("profile,phase,share,ambient_c\np,a,1,30\n");
        string[] reading =
        [
            "predict board",
            "explain X",
            "compare board",
            "sweep board --from 20 --to 30 --step 10",
            "derate board",
            "bom list",
            "bom show board",
            $"bom review {bom}",
            "parts list",
            "rates list",
            "rates show 1",
            "rates impact 1",
            "field jobs",
            "field fit",
            "field compare board",
            "sources list",
            "types list",
            "models list environments",
            "profiles list",
            "fides list",
            "policies list",
            "policies second-person",
            "policies adopt --dry-run",
            "decisions list",
            "predictions list",
            "predictions show first",
            "diff first first",
            "audit",
            "history --limit 1",
            $"export {Folder}/export",
            $"examples {Folder}/examples",
            "estimate --hours 1000 --failures 1",
        ];
        return
        [
            ("add-parts", $"parts import {File("part_number=L component_type=other")}"),
            ("change-parts", $"parts import {File("part_number=L housing=DIP")}"),
            ("change-parts", $"parts modes {File("part_number=L mode=open share=1 justification=x")}"),
            ("add-drafts", $"rates import {File($"{Rate} part_number=Z failure_rate=3")}"),
            ("review-rates", $"rates import {File($"{Rate} part_number=Z failure_rate=4")} --approve"),
            ("review-rates", $"rates approve {drafts[0]}"),
            ("review-rates", $"rates reject {drafts[1]} --reason x"),
            ("review-rates", "rates withdraw 2 --reason x"),
            ("change-models", "decisions remove 1 --reason x"),
            ("store-assemblies", $"bom import {bom} --assembly board"),
            ("save-predictions", "predict board --save first"),
            ("import-field-data", $"field import {File(lives)}"),
            ("add-drafts", "field derive"),
            ("import-field-data", $"field import {units} --assembly board --cutoff 2026-01-01"),
            .. reading.Select(line => ("read", line)),
            ("change-models", $"import {Folder}/export"),
            ("retract-jobs", "field retract 1 --reason x"),
            ("change-models", $"sources import {File("name=depot")}"),
            ("change-models", "sources disable textbook"),
            ("change-models", "sources enable textbook"),
            ("change-models", $"models import profiles {profile}"),
            ("change-models", $"profiles import {profile}"),
            ("change-models", "fides set pi_process 2.5 --justification x"),
            ("change-models", "policies set ours --reason x"),
            ("change-models", "policies adopt --policy ours --reason x"),
            ("change-models", $"decisions pin {drafts[0]} --part X --reason x"),
            ("change-models", "decisions accept-risk --part Y --reason x"),
            ("change-review-rule", "policies second-person on --propose"),
            ("serve", "keys list"),
            ("administer", "keys create nightly"),
            ("administer", "keys revoke nightly"),
            ("administer", $"db grant {Guid.NewGuid():N}"),
        ];
    }
}
