using System.CommandLine;
using Reliability.Data.Hosting;
using Reliability.Data.Precedence;
using Reliability.Data.Storage;

namespace Reliability.Data.Cli.Commands;

internal static class DbCommands
{
    public static Command Build() =>
        new("db", "Look after the database.")
        {
            Verb.Create(
                "url",
                "Print a URL that psql accepts, and start the private server if it is stopped.",
                "db url",
                [],
                UrlAsync
            ),
            Verb.Create(
                "status",
                "Show where the database is and whether it is ready. Starts nothing.",
                "db status",
                [],
                StatusAsync
            ),
            Verb.Create("stop", "Stop the private server. The next command starts it again.", "db stop", [], StopAsync),
            Verb.Create(
                "migrate",
                "Bring the schema and the shipped data up to this version.",
                "db migrate",
                [],
                MigrateAsync
            ),
            GrantCommand.Build(),
            Backup(),
            Restore(),
        };

    private static Command Backup()
    {
        var file = Verb.Word("FILE", "A new file.");
        return Verb.Create(
            "backup",
            "Write the whole database, with its history, to a file.",
            "db backup reldb.dump",
            [file],
            async run =>
            {
                if (PrivateServerOf(run) is { } server && !Directory.Exists(server.DataPath))
                {
                    throw new RefusedException(
                        $"There is no database in {server.Home} yet, so nothing to back up. "
                            + "If yours is elsewhere, set RELDB_HOME or RELDB_DB."
                    );
                }

                var backup = await new Backups(await run.ConnectAsync()).TakeAsync(run.Get(file), run.Cancellation);
                run.Warn(backup.Warnings);
                var origin = backup.FromStandby ? " from a standby" : "";
                return run.Printer.Done(
                    backup,
                    $"Backed up to {backup.File}{origin}, with the changes up to {Figures.Moment(backup.LastChange)}."
                );
            }
        );
    }

    private static Command Restore()
    {
        var file = Verb.Word("FILE", "A backup that you trust: it holds SQL, which is run.");
        var replace = Verb.Flag("--replace", "Overwrite a database that holds data, with every schema in it.");
        return Verb.Create(
            "restore",
            "Restore a backup, and migrate it if it is from an earlier version.",
            "db restore reldb.dump",
            [file, replace],
            async run =>
            {
                var warnings = await new Backups(await run.ConnectAsync()).LoadAsync(
                    run.Get(file),
                    run.Get(replace),
                    run.Cancellation
                );
                run.Warn(warnings);
                await TellNewsAsync(run);
                return run.Printer.Done(new { File = run.Get(file), warnings }, $"Restored from {run.Get(file)}.");
            }
        );
    }

    private static async Task TellNewsAsync(Invocation run)
    {
        if (await new OrderAdoption(await run.ConnectAsync()).NewsAsync(run.Cancellation) is { } news)
        {
            run.Terminal.Say(news);
        }
    }

    private static PrivateServer? PrivateServerOf(Invocation run) =>
        string.IsNullOrWhiteSpace(run.DatabaseOptions.Server) ? new PrivateServer(run.DatabaseOptions.Home) : null;

    private static async Task<int> UrlAsync(Invocation run)
    {
        var url = (PrivateServerOf(run) is null ? await run.ConnectAsync() : await run.OpenAsync()).Url(
            withPassword: true
        );
        return run.Printer.Done(new { url }, url);
    }

    private static async Task<int> StatusAsync(Invocation run)
    {
        var server = PrivateServerOf(run);
        if (server is { ProcessId: null })
        {
            return run.Printer.Record(
                new
                {
                    Server = "private",
                    State = Directory.Exists(server.DataPath) ? "stopped" : "not created",
                    server.Home,
                }
            );
        }

        var database = await run.ConnectAsync();
        var isCurrent = await Installer.IsCurrentAsync(database, run.Cancellation);
        return run.Printer.Record(
            new
            {
                Server = server is null ? "shared" : "private",
                State = "running",
                server?.Home,
                server?.ProcessId,
                Url = database.Url(withPassword: false),
                Postgresql = await database.ReadLatestAsync(
                    session => session.ScalarAsync<string>("SHOW server_version"),
                    run.Cancellation
                ),
                Schema = isCurrent ? "current" : "needs reldb db migrate",
            }
        );
    }

    private static async Task<int> StopAsync(Invocation run)
    {
        var server = PrivateServerOf(run)
            ?? throw new RefusedException(
                "RELDB_DB (or --db) names a shared server, which reldb does not stop. Unset it to stop the private one."
            );
        var stopped = await server.StopAsync(run.Cancellation);
        return run.Printer.Done(
            new { stopped },
            stopped ? "The private server is stopped." : "The private server was not running."
        );
    }

    private static async Task<int> MigrateAsync(Invocation run)
    {
        var migrated = await Installer.MigrateAsync(await run.ConnectAsync(), run.Cancellation);
        if (migrated)
        {
            await TellNewsAsync(run);
        }

        return run.Printer.Done(
            new { migrated },
            migrated ? $"The database is now at version {Installer.ProgramVersion}." : "The database is up to date."
        );
    }
}
