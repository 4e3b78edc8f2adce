using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Importing;
using Reliability.Data.Prediction;
using Reliability.Data.Reports;

namespace Reliability.Data.Cli.Commands;

internal sealed class CompareCommand
{
    private readonly Argument<string> _subject = BomFileOptions.Subject;
    private readonly Option<string> _handbooks = Verb.Text(
        "--handbooks",
        "A,B,...",
        "The handbooks; ratios are to the first. Default: sn-29500,mil-hdbk-217f-n2,fides-2022."
    );
    private readonly SettingsOptions _settings = new();
    private readonly BomFileOptions _file = new();
    private readonly ReportOption _report = new();

    public static Command Build()
    {
        var self = new CompareCommand();
        return Verb.Create(
            "compare",
            "Predict under several handbooks, and compare them on the parts that all rate. "
                + "Exits with 3 where one leaves a part without a rate.",
            "compare board.csv --ambient 55",
            [self._subject, self._handbooks, .. self._settings.OfComparison, self._report.Option, .. self._file.All],
            self.RunAsync
        );
    }

    private async Task<int> RunAsync(Invocation run)
    {
        var subject = run.Get(_subject);
        var reportPath = _report.ReadBeside(run, subject);
        var request = await _file.ToRequestAsync(run, subject, _settings.Read(run));
        var handbooks = run.Get(_handbooks)?.Split(',', StringSplitOptions.TrimEntries);
        var comparer = new HandbookComparer(await run.OpenAsync());
        var comparison = await comparer.CompareAsync(request, handbooks, run.Cancellation);
        if (reportPath is not null)
        {
            await ReportOption.WriteAsync(run, reportPath, comparison);
        }

        Print(run, comparison);
        if (comparison.Caveat() is { } caveat)
        {
            run.Warn([$"incomplete. {caveat}"]);
        }

        var hasGaps = comparison.Totals.Any(total => total.OpenGaps > 0 || total.CommonParts == 0);
        return hasGaps ? ExitCode.Incomplete : ExitCode.Done;
    }

    private static void Print(Invocation run, HandbookComparison comparison)
    {
        if (run.Printer.IsTable)
        {
            new ComparisonText(run.Printer, comparison).Write();
        }
        else if (run.Printer.IsJson)
        {
            run.Printer.WriteJson(comparison.Totals);
        }
        else
        {
            run.Printer.Rows(Flat(comparison));
        }
    }

    /// <summary>A row for each handbook, with a column for each family.</summary>
    private static Sheet Flat(HandbookComparison comparison)
    {
        (string Header, Func<HandbookTotal, object?> Cell)[] columns =
        [
            ("handbook", total => total.Handbook),
            ("total_fit", total => total.TotalFit),
            ("complete", total => total.Complete),
            ("rated_parts", total => total.RatedParts),
            ("unrated_parts", total => total.UnratedParts),
            ("common_parts", total => total.CommonParts),
            ("common_fit", total => total.CommonFit),
            ("common_ratio", total => total.CommonRatio),
            ("shared_parts", total => total.SharedParts),
            ("shared_fit", total => total.SharedFit),
            ("time_basis", total => total.TimeBasis),
            ("unrated", total => total.Unrated.Select(ComparisonWords.Label).ToArray()),
            ("caveats", total => total.Caveats.ToArray()),
        ];
        var families = comparison.Totals[0].Families.Select(family => $"common_fit {family.Family}");
        return new Sheet(
            "Handbooks",
            [.. columns.Select(column => column.Header), .. families],
            comparison.Totals.Select(
                IReadOnlyList<object?> (total) =>
                    [.. columns.Select(column => column.Cell(total)), .. total.Families.Select(family => family.Fit)]
            )
        );
    }
}
