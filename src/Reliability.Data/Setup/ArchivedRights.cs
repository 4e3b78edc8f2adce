using System.Globalization;
using System.Text.RegularExpressions;

namespace Reliability.Data.Hosting;

/// <summary>
/// The owners and rights in a backup that a migration does not set: those of users' own objects, and grants by hand.
/// pg_restore gives all or none, and fails on a role that is not here, so they are picked from its script and tried
/// one by one. The former owner of the database becomes whoever restores, and its roles become this database's.
/// </summary>
internal sealed partial class ArchivedRights
{
    private const string Name = """(?:[a-z0-9_]+|(?:"[^"]*")+)""";
    private const string Words = """(?:[^"]|"[^"]*")*?""";
    private const string Everybody = "PUBLIC";
    private const int MostNamed = 3;

    // What stays with the restoring login runs with that login's rights, so nobody else is let at it.
    private const string Apply = """
        DO $$
        DECLARE
            step record;
            orphaned text[] := '{}';
        BEGIN
            FOR step IN
                SELECT * FROM json_to_recordset(current_setting('reldb.rights')::json)
                    AS (number int, sql text, schema text, is_owner boolean, routine text)
            LOOP
                CONTINUE WHEN step.schema = ANY (orphaned) AND NOT step.is_owner AND step.sql !~ '^REVOKE';
                BEGIN
                    EXECUTE step.sql;
                EXCEPTION WHEN OTHERS THEN
                    RAISE WARNING 'not restored: % %', step.number, SQLERRM;
                    IF step.is_owner THEN
                        orphaned := orphaned || step.schema;
                    END IF;
                    IF step.routine IS NOT NULL THEN
                        EXECUTE format('REVOKE ALL ON ROUTINE %s FROM PUBLIC', step.routine);
                    END IF;
                END;
            END LOOP;
        END $$;
        """;

    private static readonly string[] Roles = ["reader", "importer", "curator", "service"];

    private readonly Dictionary<string, string> _successors;
    private readonly List<Step> _steps;
    private readonly List<Match> _filledViews;
    private readonly string _login;

    /// <param name="definitions">What <c>pg_restore --schema-only</c> wrote.</param>
    /// <param name="formerDatabase">The database that the backup is from.</param>
    /// <param name="database">The one that it goes into.</param>
    /// <param name="login">Who restores.</param>
    public ArchivedRights(string definitions, string formerDatabase, string database, string login)
    {
        var statements = Statement().Matches(definitions).Select(match => match.Groups["sql"].Value).ToList();
        IEnumerable<Match> Matches(Regex form) => statements.Select(sql => form.Match(sql)).Where(at => at.Success);
        var owners = Matches(Ownership()).ToList();
        _filledViews = [.. Matches(Refresh())];
        _login = login;
        _successors = Roles.ToDictionary(role => RoleName(formerDatabase, role), role => RoleName(database, role));
        foreach (var schema in owners.Where(match => IsSchema(match) && IsOurs(match)))
        {
            _successors[RoleOf(schema)] = login;
        }

        Schemas = [.. Matches(NewSchema()).Select(SchemaOf)];
        var rights = Matches(Right());

        // An object can only be given to a role that may create in its schema, so the schemas come first.
        _steps =
        [
            .. owners
                .Where(IsUsersOwn)
                .Select(match => StepOf(match, isOwner: true))
                .Concat(rights.Where(IsByHand).Select(match => StepOf(match, isOwner: false)))
                .OrderByDescending(step => step.IsOfSchema),
        ];
    }

    /// <summary>The schemas that the backup creates, as SQL names them.</summary>
    public IReadOnlyList<string> Schemas { get; }

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>For psql to run once the objects exist.</summary>
    public string Sql()
    {
        var steps = Json.Write(
            _steps.Select(
                (step, number) =>
                    new
                    {
                        number,
                        step.Sql,
                        step.Schema,
                        step.IsOwner,
                        step.Routine,
                    }
            )
        );
        return $"""
            SET standard_conforming_strings = on;
            SET client_min_messages = warning;
            SET LOCAL reldb.rights = '{steps.Replace("'", "''", StringComparison.Ordinal)}';
            {Apply}
            """;
    }

    /// <summary>What was not kept, a sentence for each role, from what psql printed.</summary>
    public IReadOnlyList<string> Warnings(string output) =>
        [
            .. Failure()
                .Matches(output)
                .Select(match => (Step: _steps[NumberOf(match)], Why: match.Groups["why"].Value.Trim()))
                .GroupBy(failure => (failure.Step.Role, failure.Step.IsOwner))
                .Select(failures => Describe([.. failures.Select(failure => failure.Step)], failures.First().Why)),
        ];

    /// <summary>The materialized views that held rows, in the order in which to fill them.</summary>
    public IEnumerable<(string View, bool HasOwner)> FilledViews(string output)
    {
        var failed = Failure().Matches(output).Select(match => _steps[NumberOf(match)]);
        var orphaned = failed.Where(step => step.IsOwner).Select(step => step.Schema).ToHashSet();
        return _filledViews.Select(view => (view.Groups["object"].Value, !orphaned.Contains(SchemaOf(view))));
    }

    private static int NumberOf(Match failure) =>
        int.Parse(failure.Groups["number"].Value, CultureInfo.InvariantCulture);

    // As engine.role_name.
    private static string RoleName(string database, string role) =>
        $"{database[..Math.Min(database.Length, 50)]}_{role}";

    private static string Unquote(string name) =>
        name is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : name;

    private static string RoleOf(Match match) => Unquote(match.Groups["role"].Value);

    private static string SchemaOf(Match match) => match.Groups["schema"].Value;

    private static bool IsSchema(Match match) => match.Groups["kind"].Value == "SCHEMA";

    private static bool IsOurs(Match match) => Backups.Schemas.Contains(SchemaOf(match));

    private static bool IsRebuilt(Match match) => SchemaOf(match) is "engine" or "past";

    // A statement follows comments and psql's commands. Its semicolon is the first outside quotes and comments.
    [GeneratedRegex(
        """
            \G(?>(?:\s+|--.*|\\.*)*)
            (?<sql>(?>(?:[^;'"$-]+|'[^']*'|"[^"]*"|(?<tag>\$(?:[A-Za-z_]\w*)?\$)[\s\S]*?\k<tag>|--.*|[$-])*));
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Statement();

    [GeneratedRegex($"^CREATE SCHEMA (?<schema>{Name})$")]
    private static partial Regex NewSchema();

    [GeneratedRegex($"^ALTER (?<kind>[A-Z ]+) (?<object>(?<schema>{Name}){Words}) OWNER TO (?<role>{Name})$")]
    private static partial Regex Ownership();

    [GeneratedRegex(
        $"^(?:(?:GRANT|REVOKE) {Words} ON (?<kind>[A-Z ]+) (?<object>(?<schema>{Name}){Words})"
            + $"|ALTER (?<object>DEFAULT PRIVILEGES) FOR ROLE (?<maker>{Name})"
            + $"(?: IN SCHEMA (?<schema>{Name}))? {Words})"
            + $" (?:TO|FROM) (?<role>{Name}|{Everybody})(?: WITH GRANT OPTION)?$"
    )]
    private static partial Regex Right();

    [GeneratedRegex($"^REFRESH MATERIALIZED VIEW (?<object>(?<schema>{Name})[.]{Name})$")]
    private static partial Regex Refresh();

    [GeneratedRegex(@"not restored: (?<number>[0-9]+) (?<why>.*)")]
    private static partial Regex Failure();

    private bool IsUsersOwn(Match ownership) =>
        !IsRebuilt(ownership)
        && !(IsSchema(ownership) && SchemaOf(ownership) == "public")
        && _successors.GetValueOrDefault(RoleOf(ownership)) != _login;

    private bool IsByHand(Match right) =>
        !IsOurs(right)
        || (
            !IsRebuilt(right)
            && !_successors.ContainsKey(RoleOf(right))
            && !right.Value.StartsWith("REVOKE", StringComparison.Ordinal)
        );

    private Step StepOf(Match match, bool isOwner)
    {
        var sql = match.Value;
        foreach (var role in (Group[])[match.Groups["role"], match.Groups["maker"]])
        {
            if (role.Success && _successors.TryGetValue(Unquote(role.Value), out var successor))
            {
                sql = sql[..role.Index] + Quote(successor) + sql[(role.Index + role.Length)..];
            }
        }

        var (kind, name) = (match.Groups["kind"].Value, match.Groups["object"].Value);
        return new Step(
            sql,
            SchemaOf(match),
            $"{kind.ToLowerInvariant()} {name}".Trim(),
            _successors.GetValueOrDefault(RoleOf(match), RoleOf(match)),
            isOwner,
            IsSchema(match),
            isOwner && kind is "FUNCTION" or "PROCEDURE" ? name : null
        );
    }

    private string Describe(List<Step> steps, string why)
    {
        var all = steps.Select(step => step.Object).Distinct().ToList();
        var more = all.Count > MostNamed ? $" and {all.Count - MostNamed} more" : "";
        var (objects, role) = ($"{string.Join(", ", all.Take(MostNamed))}{more}", steps[0].Role);
        return steps[0].IsOwner
            ? $"{role} is not the owner again of {objects} ({why}). {_login} is, and the rights that were granted in "
                + $"that schema are left out. To keep both, make the login with reldb db grant, run "
                + $"GRANT {Quote(role)} TO {Quote(_login)}, and restore again with --replace."
            : $"The rights of {role} on {objects} are left out ({why}). Grant them again if they are needed.";
    }

    /// <param name="Sql">The statement.</param>
    /// <param name="Schema">The schema that it is about.</param>
    /// <param name="Object">What it is about, in words.</param>
    /// <param name="Role">The owner or grantee.</param>
    /// <param name="IsOwner">Whether it sets an owner, and not a right.</param>
    /// <param name="IsOfSchema">Whether the object is the schema itself.</param>
    /// <param name="Routine">The function or procedure whose owner it sets.</param>
    private sealed record Step(
        string Sql,
        string Schema,
        string Object,
        string Role,
        bool IsOwner,
        bool IsOfSchema,
        string? Routine
    );
}
