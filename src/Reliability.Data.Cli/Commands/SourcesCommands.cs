using System.CommandLine;
using Reliability.Data.Rates;
using Reliability.Data.Seeding;

namespace Reliability.Data.Cli.Commands;

internal static class SourcesCommands
{
    public static Command Build() =>
        new("sources", "List the sources of rates, describe them, and switch them on or off.")
        {
            Verb.Create("list", "List the sources with their provenance.", "sources list", [], ListAsync),
            ModelsCommands.ImportOf(TableKinds.Sources, "Store the name, title and provenance of sources."),
            Switch(true),
            Switch(false),
        };

    private static async Task<int> ListAsync(Invocation run)
    {
        var sources = await new SourceStore(await run.OpenAsync()).ListAsync(run.Cancellation);
        run.Printer.Rows(sources, "name", "enabled", "approved_rates", "title");
        return run.Printer.Footnotes(
            Caveats.Of(sources.Select(source => ((string?)source["name"], (string?)source["caveat"])))
        );
    }

    private static Command Switch(bool enabled)
    {
        var verb = enabled ? "enable" : "disable";
        var name = Verb.Word("NAME", "A source.");
        var reason = Verb.Text("--reason", "TEXT", "Why, for the audit trail.");
        return Verb.Create(
            verb,
            enabled ? "Let predictions use a source again." : "Have predictions pass over a source.",
            $"sources {verb} textbook",
            [name, reason],
            async run =>
                run.Printer.Done(
                    await new SourceStore(await run.OpenAsync()).SwitchAsync(
                        run.Get(name),
                        enabled,
                        run.Get(reason),
                        run.Cancellation
                    ),
                    $"{run.Get(name)} is {verb}d."
                )
        );
    }
}
