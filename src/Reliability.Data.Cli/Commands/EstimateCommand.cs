using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Statistics;

namespace Reliability.Data.Cli.Commands;

internal sealed class EstimateCommand
{
    private const double UsualConfidence = 0.6;

    private readonly Option<double?> _hours = Verb.Number(
        "--hours",
        "T",
        "Component hours on test: of all the parts together."
    );
    private readonly Option<long?> _failures = Verb.Whole(
        "--failures",
        "R",
        "Failures seen; in a plan, failures allowed."
    );
    private readonly Option<double?> _confidence = Verb.Level(
        "--confidence",
        "Level of the upper bound, such as 0.6 or 60%. Default: 0.6."
    );
    private readonly Option<bool> _failureTerminated = Verb.Flag(
        "--failure-terminated",
        "The test ended at its last failure, not at a set time."
    );
    private readonly Option<double?> _testTemp = Verb.Number(
        "--test-temp",
        "C",
        "Component temperature on test, in °C."
    );
    private readonly Option<double?> _useTemp = Verb.Number("--use-temp", "C", "Component temperature in use, in °C.");
    private readonly Option<double?> _energy = Verb.Number("--ea", "EV", "Activation energy in eV.");
    private readonly Option<double?> _targetFit = Verb.Number(
        "--target-fit",
        "N",
        "Give the hours on test that demonstrate this rate in use."
    );
    private readonly Option<bool> _levels = Verb.Flag(
        "--resistor-levels",
        "List the levels E5 to E8 of IEC 60115-1, Annex R. JSON always has them."
    );

    public static Command Build()
    {
        var self = new EstimateCommand();
        return Verb.Create(
            "estimate",
            "Evaluate or plan a life test. It needs no database.",
            "estimate --hours 231000 --failures 0 --confidence 0.6 --test-temp 87 --use-temp 57 --ea 0.7",
            [
                self._hours,
                self._failures,
                self._confidence,
                self._failureTerminated,
                self._testTemp,
                self._useTemp,
                self._energy,
                self._targetFit,
                self._levels,
            ],
            run => Task.FromResult(self.Run(run))
        );
    }

    // From 10 up a number can only be a percentage. 1.5 is more likely a slip than 1.5 %.
    private int Run(Invocation run)
    {
        if (run.Get(_hours) is null ? run.Get(_targetFit) is null : run.Get(_failures) is null)
        {
            throw new UsageException("Give --hours and --failures to evaluate a test, or --target-fit to plan one.");
        }

        var test = new LifeTest
        {
            ComponentHours = run.Get(_hours),
            Failures = run.Get(_failures) ?? 0,
            Confidence = run.Get(_confidence) ?? UsualConfidence,
            FailureTerminated = run.Get(_failureTerminated),
            TestTempC = run.Get(_testTemp),
            UseTempC = run.Get(_useTemp),
            ActivationEnergyEv = run.Get(_energy),
            TargetFit = run.Get(_targetFit),
        };
        var result = test.Evaluate();
        if (!run.Printer.IsTable)
        {
            return run.Printer.IsJson || !run.Get(_levels)
                ? run.Printer.Record(result)
                : run.Printer.Rows(result.ResistorLevels);
        }

        run.Printer.WriteLine(new LifeTestText(test, result).Describe() + (run.Get(_levels) ? "\n" : ""));
        return run.Get(_levels) ? run.Printer.Rows(result.ResistorLevels) : ExitCode.Done;
    }
}
