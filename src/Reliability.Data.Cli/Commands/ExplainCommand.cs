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
            Write(run.Printer, explanation);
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
            throw new UsageException(
                $"--set knows no column {unknown}. There are: {string.Join(", ", columns.Select(column => column.Name))}."
            );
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

    private static void Write(Printer printer, Explanation explanation)
    {
        var line = explanation.Line;
        printer.WriteLine(
            $"{line.PartNumber ?? "Any part"}: {line.ComponentType}, at {Figures.Number(line.AmbientC)} °C ambient in {line.Environment}"
        );
        printer.WriteLine(line.FitEach is { } fit ? $"{Figures.Number(fit)} FIT" : $"No number: {line.Status}");
        printer.WriteLine("\nCandidates, in the order of Annex D");
        TextTable.Write(
            printer.Writer,
            ["", "rate", "class", "source", "basis", "for", "stated", "FIT here", "issued", "reason"],
            explanation.Candidates.Select(rate =>
                new object?[]
                {
                    rate.Chosen ? "wins" : "",
                    rate.RateId,
                    rate.SourceClass,
                    rate.Source,
                    rate.Basis,
                    rate.AppliesTo,
                    $"{Figures.Number(rate.FailureRate)} {rate.Unit}",
                    rate.FitEach,
                    rate.IssuedOn,
                    rate.Reason,
                }
            ),
            "  "
        );
        if (line.FitEach is not null && explanation.Candidates.FirstOrDefault(rate => rate.Chosen) is { } winner)
        {
            printer.WriteLine(
                $"\nConversion of rate {winner.RateId} ({winner.Originator}{(winner.Reference is null ? "" : "; " + winner.Reference)})"
            );
            var running = line.BaseFit!.Value;
            List<object?[]> steps =
            [
                ["as stated", null, running, "", ""],
            ];
            steps.AddRange(
                (line.Steps ?? []).Select(step =>
                    new object?[]
                    {
                        "× " + step.Factor,
                        step.Value,
                        running *= step.Value,
                        step.Conditions,
                        step.Clause,
                    }
                )
            );
            steps.AddRange(
                line.AddedFit is { } added
                    ?
                    [
                        ["+ added", added, line.FitEach, "from the model's table", ""],
                    ]
                    : []
            );
            TextTable.Write(printer.Writer, ["step", "factor", "FIT", "conditions", "clause"], steps, "  ");
        }

        if (line.Notes.Count > 0)
        {
            printer.WriteLine("\nNotes\n" + string.Join('\n', line.Notes.Select(note => "  " + note)));
        }
    }
}
