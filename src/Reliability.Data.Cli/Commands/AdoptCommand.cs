using System.CommandLine;
using Reliability.Data.Precedence;
using Reliability.Data.Prediction;

namespace Reliability.Data.Cli.Commands;

internal sealed class AdoptCommand
{
    private readonly Option<string> _policy = Verb.Text("--policy", "NAME", "The policy to change. Default: default.");
    private readonly Option<bool> _dryRun = Verb.Flag("--dry-run", "Only show what it would do to each assembly.");
    private readonly Option<string> _reason = Verb.Text("--reason", "TEXT", "Why, for the audit trail.");
    private readonly Option<double?> _ambient = Verb.Number("--ambient", "C", "For --dry-run, in °C. Default: 40.");
    private readonly Option<string> _environment = Verb.Text("--environment", "CODE", "For --dry-run. Default: E1.");

    public static Command Build()
    {
        var self = new AdoptCommand();
        return Verb.Create(
            "adopt",
            "Give a policy the order of handbooks that a new database has.",
            "policies adopt --dry-run",
            [self._policy, self._dryRun, self._reason, self._ambient, self._environment],
            run => run.Get(self._dryRun) ? self.PreviewAsync(run) : self.AdoptAsync(run)
        );
    }

    private async Task<int> PreviewAsync(Invocation run)
    {
        var settings = new PredictionSettings
        {
            Policy = run.Get(_policy),
            AmbientC = run.Get(_ambient) ?? PredictionRequest.DefaultAmbientC,
            Environment = run.Get(_environment) ?? PredictionRequest.DefaultEnvironment,
        };
        run.Printer.Rows(await new OrderAdoption(await run.OpenAsync()).PreviewAsync(settings, run.Cancellation));
        return run.Printer.Footnotes([
            $"Each stored assembly at {Figures.Number(settings.AmbientC.Value)} °C in {settings.Environment}. "
                + "A total with unrated parts is a lower bound.",
            "Nothing is changed. To adopt the order, give --reason in place of --dry-run.",
        ]);
    }

    private async Task<int> AdoptAsync(Invocation run)
    {
        if (run.Get(_reason) is null || run.Get(_ambient) is not null || run.Get(_environment) is not null)
        {
            throw new UsageException(
                "Give --reason to adopt the order, or --dry-run (which takes --ambient and --environment) to see it."
            );
        }

        var adoption = await new OrderAdoption(await run.OpenAsync()).AdoptAsync(
            run.Get(_policy) ?? Policy.Default,
            run.Get(_reason),
            run.Cancellation
        );
        return run.Printer.Done(
            adoption,
            $"The policy {adoption.Policy} {(adoption.Changed ? "now has" : "already had")} the order "
                + $"{string.Join(", ", adoption.SourceOrder)}. reldb sources list says which are second-hand."
        );
    }
}
