using System.CommandLine;
using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Cli.Output;

namespace Reliability.Data.Cli.Commands;

internal static class BomCommands
{
    public static Command Build() =>
        new("bom", "Store, review and show bills of materials.") { Import(), Review(), List(), Show() };

    private static Command Import()
    {
        var (path, file) = (TableFileOptions.File, new BomFileOptions());
        var assembly = Verb.Text(
            "--assembly",
            "NAME",
            "Store it under this name. Importing again makes a new revision."
        );
        var typesOnly = Verb.Flag(
            "--types-only",
            "Store no assembly; only remember the stated types for their part numbers."
        );
        return Verb.Create(
            "import",
            "Store a bill of materials as an assembly, and remember its stated types.",
            "bom import board.csv --assembly board",
            [path, assembly, typesOnly, .. file.All],
            async run =>
            {
                if (run.Get(typesOnly) == run.Get(assembly) is not null)
                {
                    throw new UsageException("Give either --assembly NAME or --types-only.");
                }

                var bom = await file.ReadAsync(run, run.Get(path));
                var report = await new AssemblyStore(await run.OpenAsync()).StoreAsync(
                    run.Get(assembly),
                    bom.Name,
                    bom.Lines,
                    cancellation: run.Cancellation
                );
                run.Warn(report.Warnings);
                return run.Printer.Done(report with { Rows = bom.Rows }, Describe(report));
            }
        );
    }

    private static string Describe(AssemblyReport report)
    {
        var stored = report.Assembly is null
            ? ""
            : $"Stored {report.Assembly}, revision {report.Revision}, with {Figures.Count(report.Lines, "line")}. ";
        var inner =
            report.SubAssemblies.Count == 0
                ? ""
                : $"Its levels are stored as {string.Join(", ", report.SubAssemblies.Select(name => $"\"{name}\""))}. ";
        return $"{stored}{inner}{Figures.Count(report.TypesRemembered, "type")} newly remembered.";
    }

    private static Command Review()
    {
        var (path, file) = (TableFileOptions.File, new BomFileOptions());
        var output = Verb.Text(
            "--output",
            "FILE",
            "Write the sheet to this .csv or .xlsx file. Default: CSV on standard output."
        );
        return Verb.Create(
            "review",
            "Write the lines with their guessed types as a sheet, doubtful ones first. "
                + "Fill in component_type and import it.",
            "bom review board.csv --output review.xlsx",
            [path, output, .. file.All],
            async run =>
            {
                var bom = await file.ReadAsync(run, run.Get(path));
                var sheet = await new BomFiles(await run.OpenAsync()).ReviewAsync(bom.Lines, run.Cancellation);
                if (run.Get(output) is not { } target)
                {
                    return (run.Printer.IsJson ? run.Printer : new Printer(run.Terminal.Out, "csv")).Rows(sheet);
                }

                // The sheet may hold somebody's corrections, or be the bill of materials itself.
                if (File.Exists(target))
                {
                    throw new RefusedException($"{target} exists. Remove it, or name another file.");
                }

                await OutputFile.WriteSheetAsync(target, sheet);
                run.Terminal.Say(
                    $"Wrote {target}. Fill in component_type where a guess is wrong or to confirm it, "
                        + $"then: reldb bom import {target} --assembly NAME"
                );
                return ExitCode.Done;
            }
        );
    }

    private static Command List() =>
        Verb.Create("list", "List the stored assemblies.", "bom list", [], async run =>
            run.Printer.Rows(await new AssemblyStore(await run.OpenAsync()).ListAsync(cancellation: run.Cancellation))
        );

    private static Command Show()
    {
        var name = Verb.Word("ASSEMBLY", "A stored assembly.");
        return Verb.Create(
            "show",
            "Show the lines of a stored assembly. With --format csv, the result imports again.",
            "bom show board --format csv",
            [name],
            async run =>
            {
                var lines = (
                    await new AssemblyStore(await run.OpenAsync()).GetAsync(run.Get(name), run.Cancellation)
                ).Lines;
                return run.Printer.IsTable
                    ? run.Printer.Rows(
                        lines,
                        "designators",
                        "quantity",
                        "fitted",
                        "part_number",
                        "value",
                        "component_type",
                        "guessed_type",
                        "sub_assembly"
                    )
                    : run.Printer.Rows(BomWriter.ToSheet(lines));
            }
        );
    }
}
