using System.CommandLine;
using Reliability.Data.Boms;
using Reliability.Data.Cli.Output;
using Reliability.Data.Importing;
using Reliability.Data.Precedence;

namespace Reliability.Data.Cli.Commands;

internal sealed class ExplainCommand
{
    private readonly Argument<string> _part = new("PART_NUMBER")
    {
        Description = "A part. The type of one that is not stored is guessed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _manufacturer = Verb.Text(
        "--manufacturer",
        "NAME",
        "Needed where several parts have the number."
    );
    private readonly Option<string> _type = Verb.Text(
        "--type",
        "CODE",
        "Explain any part of this type, in place of a stored part."
    );
    private readonly Option<string[]> _set = new("--set")
    {
        Description = "A BOM column for the line, such as voltage_ratio=0.8. May be repeated.",
        HelpName = "COLUMN=VALUE",
    };
    private readonly SettingsOptions _settings = new();

    public static Command Build()
    {
        var self = new ExplainCommand();
        return Verb.Create(
            "explain",
            "Show which rate a part gets, why each other one loses, and the conversion step by step.",
            "explain --type capacitor.ceramic --ambient 70 --set voltage_ratio=0.8",
            [self._part, self._manufacturer, self._type, self._set, .. self._settings.All],
            self.RunAsync
        );
    }

    private async Task<int> RunAsync(Invocation run)
    {
        var line = ReadStresses(TableFileOptions.Pairs(run.Get(_set), _set.Name)) with
        {
            LineNumber = 1,
            PartNumber = run.Get(_part),
            Manufacturer = run.Get(_manufacturer),
            ComponentType = run.Get(_type)?.ToLowerInvariant(),
        };
        if (line is { PartNumber: null, ComponentType: null })
        {
            throw new UsageException("Name a part, or give --type.");
        }

        var explanation = await new PrecedenceService(await run.OpenAsync()).ExplainPartAsync(
            line,
            _settings.Read(run),
            run.Cancellation
        );
        if (run.Printer.IsJson)
        {
            run.Printer.WriteJson(explanation);
        }
        else if (run.Printer.IsTable)
        {
            new ExplanationText(run.Printer, explanation).Write();
        }
        else
        {
            run.Printer.Rows(explanation.Candidates);
        }

        return explanation.Line.IsGap ? ExitCode.Incomplete : ExitCode.Done;
    }

    // Through the table reader, so that "85 °C" and "50 %" mean what they mean in a file.
    private static BomLine ReadStresses(Dictionary<string, string> cells)
    {
        var columns = RowBinder<Catalog.OperatingConditions>.Columns;
        if (cells.Keys.Except(columns.Select(column => column.Name)).FirstOrDefault() is { } unknown)
        {
            var known = string.Join(", ", columns.Select(column => column.Name));
            throw new UsageException($"--set knows no column {unknown}. There are: {known}.");
        }

        using var text = new StringWriter();
        CsvText.Write(
            text,
            ["quantity", "fitted", .. cells.Keys],
            [
                [1, true, .. cells.Values],
            ]
        );
        var row = Table.Open(TableSource.FromText("--set", text.ToString()), RowBinder<BomLine>.Columns).Rows.First();
        var line = RowBinder<BomLine>.Read(row);
        RefusedException.ThrowIfAny([.. row.Problems.Select(problem => problem with { Row = null })]);
        return line;
    }
}
