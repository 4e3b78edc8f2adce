using System.CommandLine;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;

namespace Reliability.Data.Cli.Commands;

internal sealed class FieldDeriveCommand
{
    private const int NamesListed = 4;

    private readonly Option<string> _purpose = FieldCommands.Purpose;
    private readonly Option<string> _by = Verb.Choice(
        "--by",
        "A rate for each part (the default), or pooled for each type.",
        "part",
        "type"
    );
    private readonly Option<string> _part = Verb.Text("--part", "NUMBER", "Only this part.");
    private readonly Option<string> _manufacturer = Verb.Text(
        "--manufacturer",
        "NAME",
        "Its manufacturer, where several parts have the number."
    );
    private readonly Option<string> _type = Verb.Text("--type", "CODE", "Only this type and those under it.");
    private readonly Option<double?> _earlyLife = FieldCommands.EarlyLife;
    private readonly Option<double?> _energy = Verb.Number(
        "--ea",
        "EV",
        "Activation energy for types without a temperature model; with --part or --type, in place of the model."
    );
    private readonly Option<bool> _prior = Verb.Flag(
        "--prior",
        "Blend the evidence with the rate now in use (gamma-Poisson)."
    );
    private readonly Option<double?> _priorWeight = Verb.Number(
        "--prior-weight",
        "FAILURES",
        "Blend, and weigh the prior as this many failures. Default: 1."
    );
    private readonly Option<bool> _dryRun = Verb.Flag("--dry-run", "Show the rates, but store no drafts.");

    public static Command Build()
    {
        var self = new FieldDeriveCommand();
        return Verb.Create(
            "derive",
            "Make draft user rates from the evidence. Exits with 3 where some evidence gives no rate.",
            "field derive --early-life 168 --prior",
            [
                self._purpose,
                self._by,
                self._part,
                self._manufacturer,
                self._type,
                self._earlyLife,
                self._energy,
                self._prior,
                self._priorWeight,
                self._dryRun,
            ],
            self.RunAsync
        );
    }

    private static Sheet Summary(IReadOnlyList<DerivedRate> rates) =>
        new(
            "rates",
            [
                "rate",
                "status",
                "part or type",
                "basis",
                "failures",
                "hours",
                "equivalent hours",
                "at °C",
                "FIT",
                "90 % from",
                "to",
                "FIT in use",
            ],
            [
                .. rates.Select(rate =>
                    new object?[]
                    {
                        rate.RateId,
                        rate.Status,
                        rate.PartNumber ?? rate.ComponentType,
                        rate.Basis,
                        rate.Failures,
                        rate.ComponentHours,
                        rate.EquivalentHours,
                        rate.StatedAtC,
                        rate.Fit,
                        rate.LowerFit,
                        rate.UpperFit,
                        rate.InUseFit,
                    }
                ),
            ]
        );

    // A warning that many rates share is said once.
    private static IEnumerable<string> Grouped(IReadOnlyList<DerivedRate> rates) =>
        rates
            .SelectMany(rate => rate.Warnings.Select(warning => (warning, name: NameOf(rate))))
            .GroupBy(pair => pair.warning, pair => pair.name)
            .Select(names => $"{Listed([.. names])}: {names.Key}.");

    private static string NameOf(DerivedRate rate) =>
        (rate.PartNumber ?? rate.ComponentType) + (rate.Basis == "test" ? " (test)" : "");

    private static string Listed(List<string> names) =>
        string.Join(", ", names.Take(NamesListed))
        + (names.Count > NamesListed ? $" and {names.Count - NamesListed} more" : "");

    private async Task<int> RunAsync(Invocation run)
    {
        var options = new DeriveOptions
        {
            Purpose = run.Get(_purpose),
            PoolByType = run.Get(_by) == "type",
            PartNumber = run.Get(_part),
            Manufacturer = run.Get(_manufacturer),
            ComponentType = run.Get(_type),
            EarlyLifeHours = run.Get(_earlyLife),
            ActivationEnergyEv = run.Get(_energy),
            PriorWeightFailures = run.Get(_priorWeight) ?? (run.Get(_prior) ? 1 : null),
            DryRun = run.Get(_dryRun),
        };
        var result = await new RateDeriver(await run.OpenAsync()).DeriveAsync(options, run.Cancellation);
        _ = run.Printer.IsTable
            ? run.Printer.Rows(Summary(result.Rates))
            : run.Printer.Rows(result.Rates, "part_number", "failures", "component_hours", "fit");
        await run.Terminal.Out.FlushAsync(run.Cancellation);
        run.Warn(result.Warnings.Concat(Grouped(result.Rates)));
        var ready = result
            .Rates.Where(rate => rate is { Status: "draft", Objection: null })
            .Select(rate => rate.RateId)
            .ToList();
        run.Terminal.Say(
            options.DryRun
                ? "Dry run, nothing is stored."
                : $"{Figures.Count(result.DraftsStored, "new draft")}."
                    + (
                        ready.Count == 0
                            ? ""
                            : " To use those without an objection: reldb rates approve "
                                + $"{(ready.Count <= 40 ? string.Join(' ', ready) : "ID ...")}"
                    )
        );
        return result.Rates.Any(rate => rate.Fit is null) ? ExitCode.Incomplete : ExitCode.Done;
    }
}
