using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Importing;
using Reliability.Data.Records;

namespace Reliability.Data.Cli.Commands;

internal sealed class DiffCommand
{
    private const int MostChanges = 20;

    private readonly Argument<string> _from = Verb.Word("A", "A saved prediction.");
    private readonly Argument<string> _to = Verb.Word("B", "Another.");

    public static Command Build()
    {
        var self = new DiffCommand();
        return Verb.Create(
            "diff",
            "Split the change in FIT between two saved predictions into BOM, conditions and data.",
            "diff release-1 release-2",
            [self._from, self._to],
            self.RunAsync
        );
    }

    private async Task<int> RunAsync(Invocation run)
    {
        var comparer = new PredictionComparer(await run.OpenAsync());
        var diff = await comparer.CompareAsync(run.Get(_from), run.Get(_to), run.Cancellation);
        if (run.Printer.IsJson)
        {
            run.Printer.WriteJson(diff);
        }
        else
        {
            run.Printer.Rows(Causes(diff));
        }

        if (run.Printer.IsTable && diff.Lines.Count > 0)
        {
            WriteParts(run.Printer, diff);
        }

        run.Warn(diff.Warnings);
        if (diff.Complete)
        {
            return ExitCode.Done;
        }

        run.Warn([
            "some parts have no rate, so the totals are lower bounds. "
                + "A part that gains or loses its rate moves them too.",
        ]);
        return ExitCode.Incomplete;
    }

    private static Sheet Causes(PredictionDiff diff) =>
        new(
            "",
            ["step", "fit"],
            [
                [diff.From, diff.FromFit],
                ["BOM", diff.BomFit],
                ["conditions", diff.ConditionsFit],
                ["data", diff.DataFit],
                [diff.To, diff.ToFit],
            ]
        );

    private static void WriteParts(Printer printer, PredictionDiff diff)
    {
        var rows = diff
            .Lines.Take(MostChanges)
            .Select(line =>
                new object?[] { Figures.Shorten(line.Part, 30), line.FromFit, line.ToFit, line.ChangeFit, line.What }
            );
        printer.WriteLine($"\nThe parts that moved most, of {diff.Lines.Count}");
        TextTable.Write(printer.Writer, ["part", "FIT before", "FIT after", "change", "what"], rows, "  ");
    }
}
