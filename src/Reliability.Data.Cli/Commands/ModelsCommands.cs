using System.CommandLine;
using System.Text.Json.Nodes;
using Reliability.Data.Importing;
using Reliability.Data.Seeding;

namespace Reliability.Data.Cli.Commands;

internal static class ModelsCommands
{
    private static string[] KindNames => [.. TableKinds.All.Select(kind => kind.Name)];

    public static Command Build() =>
        new("models", "List the stress models and reference tables, and import a team's own.") { List(), Import() };

    public static Command BuildTypes()
    {
        var under = new Argument<string>("CODE")
        {
            Description = "Only this type and those under it.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new Command("types", "The component types.")
        {
            Verb.Create(
                "list",
                "List the component types with their reference temperatures.",
                "types list capacitor",
                [under],
                async run =>
                    run.Printer.Rows(
                        await (await run.OpenAsync()).ReadAsync(
                            session =>
                                session.QueryAsync<JsonObject>(
                                    """
                                    SELECT * FROM rel.component_types
                                    WHERE @code::text IS NULL OR starts_with(code || '.', @code || '.')
                                    ORDER BY code
                                    """,
                                    new { code = run.Get(under) }
                                ),
                            run.Cancellation
                        ),
                        "code",
                        "theta_ref_c",
                        "assumed_member",
                        "name"
                    )
            ),
        };
    }

    public static Command BuildProfiles() =>
        new("profiles", "Mission profiles: named phases with their share of time and conditions.")
        {
            ListOf(TableKinds.Profiles, "List the phases of every profile."),
            ImportOf(
                TableKinds.Profiles,
                "Store profiles from a file with "
                    + "profile, phase, share or hours, ambient_c, environment, load, idle and idle_factor, "
                    + "and for FIDES humidity, cycle_delta_k, cycles, cycle_hours, cycle_max_c, vibration_grms, "
                    + "pi_application and pi_chemical."
            ),
        };

    /// <summary>The listing of one kind, for a command group of its own.</summary>
    public static Command ListOf(TableKind kind, string description) =>
        Verb.Create("list", description, $"{kind.Name} list", [], async run =>
            run.Printer.Rows(
                await new ModelStore(await run.OpenAsync()).ListAsync(kind, cancellation: run.Cancellation)
            )
        );

    /// <summary>The import of one kind, for a command group of its own.</summary>
    public static Command ImportOf(TableKind kind, string description)
    {
        var (path, table) = (TableFileOptions.File, new TableFileOptions());
        return Verb.Create(
            "import",
            description,
            $"{kind.Name} import {kind.Name}.csv",
            [path, .. table.All],
            async run =>
                run.Report(
                    (
                        await new ModelStore(await run.OpenAsync()).ImportAsync(
                            [(kind, TableSource.FromPath(run.Get(path)))],
                            table.Read(run),
                            run.Cancellation
                        )
                    )[0]
                )
        );
    }

    private static Command List()
    {
        var kind = new Argument<string>("KIND") { Description = $"One of {string.Join(", ", KindNames)}." };
        var own = Verb.Flag("--own", "Only the team's own rows.");
        return Verb.Create(
            "list",
            "List the rows of one kind. With --format csv, the result is a template for import.",
            "models list environments",
            [kind, own],
            async run =>
                run.Printer.Rows(
                    await new ModelStore(await run.OpenAsync()).ListAsync(
                        KindNamed(run.Get(kind)),
                        !run.Get(own),
                        run.Cancellation
                    )
                )
        );
    }

    private static Command Import()
    {
        var what = Verb.Word(
            "KIND|FOLDER",
            "A kind, as for models list; or a folder of files named KIND.csv, which are stored together."
        );
        var path = new Argument<string>("FILE")
        {
            Description = "The file of that kind.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var table = new TableFileOptions();
        return Verb.Create(
            "import",
            "Store a team's own types, constants, tables, environments or rules. Model rows need a justification.",
            "models import environments ours.csv",
            [what, path, .. table.All],
            async run =>
            {
                List<(TableKind, TableSource)> files = run.Get(path) is { } file
                    ? [(KindNamed(run.Get(what)), TableSource.FromPath(file))]
                    : InFolder(run, run.Get(what));
                var reports = await new ModelStore(await run.OpenAsync()).ImportAsync(
                    files,
                    table.Read(run),
                    run.Cancellation
                );
                reports.ForEach(report => run.ShowMapping(report.Mapping));
                run.Warn(reports.SelectMany(report => report.Warnings));
                return run.Printer.Rows(reports, "file", "read", "stored", "unchanged");
            }
        );
    }

    private static List<(TableKind, TableSource)> InFolder(Invocation run, string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new UsageException($"{folder} is no folder. Give a folder, or a kind and a file.");
        }

        var named = Directory
            .GetFiles(folder)
            .Order()
            .ToLookup(file =>
                TableKinds.All.FirstOrDefault(kind => kind.Name == Path.GetFileNameWithoutExtension(file))
            );
        run.Warn(named[null].Select(file => $"{file} is not named after a kind of model, and is not read."));
        List<(TableKind, TableSource)> files =
        [
            .. named
                .Where(kind => kind.Key is not null)
                .SelectMany(kind => kind.Select(file => (kind.Key!, TableSource.FromPath(file)))),
        ];
        return files.Count > 0
            ? files
            : throw new RefusedException($"{folder} has no file named after a kind: {string.Join(", ", KindNames)}.");
    }

    private static TableKind KindNamed(string name) =>
        TableKinds.All.FirstOrDefault(kind => kind.Name == name)
        ?? throw new UsageException($"There is no kind '{name}'. Use one of {string.Join(", ", KindNames)}.");
}
