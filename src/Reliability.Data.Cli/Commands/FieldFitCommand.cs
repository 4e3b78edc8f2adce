using System.CommandLine;
using System.Globalization;
using Reliability.Data.Cli.Output;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;
using Reliability.Data.Reports;

namespace Reliability.Data.Cli.Commands;

internal sealed class FieldFitCommand
{
    private const int NamesListed = 4;

    private readonly Option<string> _part = Verb.Text("--part", "NUMBER", "Only this part.");
    private readonly Option<string> _manufacturer = Verb.Text(
        "--manufacturer",
        "NAME",
        "Its manufacturer, where several parts have the number."
    );
    private readonly Option<string> _type = Verb.Text("--type", "CODE", "Only this type and those under it.");
    private readonly Option<string> _assembly = Verb.Text("--assembly", "NAME", "Only this fleet and its parts.");
    private readonly Option<string> _purpose = FieldCommands.Purpose;
    private readonly Option<double?> _confidence = Verb.Parsed<double>(
        "--confidence",
        "LEVEL",
        "The two-sided level of the bounds. Default: 90%.",
        "a level such as 0.95 or 95%",
        required: false,
        text =>
            double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var level)
                ? level / (text.EndsWith('%') ? 100 : 1)
                : null
    );
    private readonly Option<double?> _hoursPerYear = Verb.Number(
        "--hours-per-year",
        "HOURS",
        "For the forecast from lifetimes: how long a survivor runs in a year. Default: 8760."
    );
    private readonly ReportOption _report = new();

    public static Command Build()
    {
        var self = new FieldFitCommand();
        return Verb.Create(
            "fit",
            "Fit a Weibull distribution to the ages: early failures, constant or wear-out, and next year's returns. "
                + "Exits with 3 where nothing can be fitted.",
            "field fit --assembly controller --report wear-out.html",
            [
                self._part,
                self._manufacturer,
                self._type,
                self._assembly,
                self._purpose,
                self._confidence,
                self._hoursPerYear,
                self._report.Option,
            ],
            self.RunAsync
        );
    }

    private static Sheet Summary(List<AgeFit> fits)
    {
        var level = fits.Count > 0 ? FitWords.Level(fits[0]) : "";
        return new Sheet(
            "fits",
            ["part or fleet", "conditions", "units", "failures", "verdict", "β", level, "η, h", "B10, h", "next year"],
            fits.ConvertAll(fit =>
                new object?[]
                {
                    FitWords.Subject(fit),
                    FitWords.Conditions(fit),
                    fit.Units > 0 ? fit.Units : null,
                    fit.Failures,
                    FitWords.Verdict(fit),
                    fit.Beta,
                    FitWords.Range(fit.BetaLower, fit.BetaUpper),
                    fit.EtaHours,
                    fit.B10Hours,
                    FitWords.Forecast(fit.Forecast),
                }
            )
        );
    }

    // What many fits share is said once.
    private static IEnumerable<string> Remarks(List<AgeFit> fits) =>
        from fit in fits
        from remark in fit.Verdict == AgeFit.NoFit ? fit.Warnings.Prepend($"no fit, {fit.Reason}") : fit.Warnings
        group FitWords.Subject(fit) by remark into shared
        let names = shared.Distinct().ToList()
        let more = names.Count > NamesListed ? $" and {names.Count - NamesListed} more" : ""
        select $"{string.Join("; ", names.Take(NamesListed))}{more}: {shared.Key}.";

    private async Task<int> RunAsync(Invocation run)
    {
        var path = _report.Read(run);
        var options = new FitOptions
        {
            PartNumber = run.Get(_part),
            Manufacturer = run.Get(_manufacturer),
            ComponentType = run.Get(_type),
            Assembly = run.Get(_assembly),
            Purpose = run.Get(_purpose),
            Confidence = run.Get(_confidence),
            HoursPerYear = run.Get(_hoursPerYear),
            Plots = path is null ? 0 : WearOutReport.Plots,
        };
        var fits = await new WeibullFitter(await run.OpenAsync()).FitAsync(options, run.Cancellation);
        if (path is not null)
        {
            var format = path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)
                ? ReportFormat.Xlsx
                : ReportFormat.Html;
            await OutputFile.WriteAsync(path, stream =>
                WearOutReport.WriteAsync(stream, fits, options, format, run.Cancellation)
            );
            run.Terminal.Say($"Wrote {path}.");
        }

        _ = run.Printer.IsTable
            ? run.Printer.Rows(Summary(fits))
            : run.Printer.Rows(fits.ConvertAll(fit => fit with { Plot = null }), "part_number", "beta", "eta_hours");
        run.Printer.Footnotes(FitWords.FleetForecasts(fits));
        await run.Terminal.Out.FlushAsync(run.Cancellation);
        run.Warn(fits.Count == 0 ? [FitWords.NoEvidence] : Remarks(fits));
        return fits.Exists(fit => fit.Beta is not null) ? ExitCode.Done : ExitCode.Incomplete;
    }
}
