using Reliability.Data.Precedence;
using Reliability.Data.Prediction;
using Reliability.Data.Reports;

namespace Reliability.Data.Cli.Output;

/// <summary>An explanation as text: the result, the candidate rates, the conversion and the notes.</summary>
internal sealed class ExplanationText(Printer printer, Explanation explanation)
{
    private PredictionLine Line => explanation.Line;

    public void Write()
    {
        WriteResult();
        WriteCandidates();
        WriteConversion();
        WriteInputs();
        WriteUnused();
        if (Line.Notes.Count > 0)
        {
            printer.WriteLine("\nNotes\n" + string.Join('\n', Line.Notes.Select(note => "  " + note)));
        }
    }

    private void WriteResult()
    {
        printer.WriteLine(
            $"{Line.PartNumber ?? "Any part"}: {Line.ComponentType}, "
                + $"at {Figures.Number(Line.AmbientC)} °C ambient in {Line.Environment}"
        );
        printer.WriteLine(Line.FitEach is { } fit ? $"{Figures.Number(fit)} FIT" : $"No number: {Line.Status}");
        if (Line.SplitInWords() is { } split)
        {
            printer.WriteLine($"By cause: {split}");
        }
    }

    private void WriteCandidates()
    {
        string[] headers = ["", "rate", "class", "source", "basis", "for", "stated", "FIT here", "issued", "reason"];
        var rows = explanation.Candidates.Select(rate =>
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
        );
        printer.WriteLine("\nCandidates, in the order of Annex D");
        TextTable.Write(printer.Writer, headers, rows, "  ");
        foreach (
            var caveat in Rates.Caveats.Of(
                explanation.Candidates.Select(rate => ((string?)rate.Source, rate.SourceCaveat))
            )
        )
        {
            printer.WriteLine($"  {caveat}");
        }
    }

    private void WriteConversion()
    {
        if (Line.FitEach is null || explanation.Candidates.FirstOrDefault(rate => rate.Chosen) is not { } winner)
        {
            return;
        }

        var reference = winner.Reference is null ? "" : "; " + winner.Reference;
        printer.WriteLine($"\nConversion of rate {winner.RateId} ({winner.Originator}{reference})");
        TextTable.Write(printer.Writer, ["step", "factor", "FIT", "conditions", "clause"], Steps(), "  ");
    }

    private void WriteInputs()
    {
        if (Line.Inputs is { } inputs)
        {
            var rows = inputs.Select(input =>
                new object?[] { input.Input, input.ValueInWords, input.Origin, input.Used ? "yes" : "no" }
            );
            printer.WriteLine("\nInputs");
            TextTable.Write(printer.Writer, ["input", "value", "origin", "in the rate"], rows, "  ");
        }
    }

    private void WriteUnused() =>
        printer.Section(
            SurenessWords.UnusedTitle,
            ["input", "why"],
            Line.Unused.Select(unused => new object?[] { unused.Input, unused.Why })
        );

    private IEnumerable<object?[]> Steps()
    {
        var runningFit = Line.BaseFit!.Value;
        yield return ["as stated", null, runningFit, "", ""];
        foreach (var step in Line.Steps ?? [])
        {
            runningFit *= step.Value;
            yield return ["× " + step.Factor, step.Value, runningFit, step.Conditions, step.Clause];
        }

        if (Line.AddedFit is { } added)
        {
            yield return ["+ added", added, Line.FitEach, "from the model's table", ""];
        }
    }
}
