using System.CommandLine;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;

namespace Reliability.Data.Cli.Commands;

internal static class PartsCommands
{
    public static Command Build() =>
        new("parts", "List parts, and import their attributes and failure modes.")
        {
            List(),
            Import(
                "import",
                "Create parts, or change their type and attributes. An empty cell keeps the stored value.",
                (parts, source, options, cancellation) => parts.ImportAsync(source, options, cancellation)
            ),
            Import(
                "modes",
                "Give parts failure-mode shares of their own: part_number, mode, share, justification.",
                (parts, source, options, cancellation) => parts.ImportModesAsync(source, options, cancellation)
            ),
        };

    private static Command List()
    {
        var search = Verb.Text(
            "--search",
            "TEXT",
            "Only parts whose numbers, manufacturer or description hold this text."
        );
        var type = Verb.Text("--type", "CODE", "Only this type and those under it.");
        return Verb.Create("list", "List the stored parts.", "parts list --type capacitor", [search, type], async run =>
            run.Printer.Rows(
                await new PartCatalog(await run.OpenAsync()).ListAsync(
                    run.Get(search),
                    run.Get(type),
                    cancellation: run.Cancellation
                ),
                "id",
                "manufacturer",
                "part_number",
                "in_house_number",
                "component_type",
                "description"
            )
        );
    }

    private static Command Import(
        string verb,
        string description,
        Func<PartCatalog, TableSource, TableOptions, CancellationToken, Task<Storage.ImportReport>> import
    )
    {
        var (path, table) = (TableFileOptions.File, new TableFileOptions());
        return Verb.Create(verb, description, $"parts {verb} file.csv", [path, .. table.All], async run =>
            run.Report(
                await import(
                    new PartCatalog(await run.OpenAsync()),
                    TableSource.FromPath(run.Get(path)),
                    table.Read(run),
                    run.Cancellation
                )
            )
        );
    }
}
