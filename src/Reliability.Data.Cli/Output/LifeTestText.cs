using Reliability.Data.Statistics;
using static Reliability.Data.Figures;

namespace Reliability.Data.Cli.Output;

/// <summary>The evaluation or plan of a life test, in words.</summary>
internal sealed class LifeTestText(LifeTest test, LifeTestResult result)
{
    private string Level => $"{Number(100 * result.Confidence)} %";

    private string AtUse => test.UseTempC is { } useC ? $" at {Number(useC)} °C" : "";

    public string Describe() => $"{string.Join('\n', Lines())}\n\n{string.Join('\n', result.Notes)}";

    private IEnumerable<string> Lines()
    {
        if (result.UpperFit is { } upperFit)
        {
            yield return $"{Count(test.Failures, "failure")} in {Number(test.ComponentHours!.Value)} component hours";
            yield return $"Upper bound{AtUse}: {Number(upperFit)} FIT at {Level} confidence "
                + $"(MTBF at least {HoursWithYears(result.LowerMtbfHours!.Value)})";
            yield return $"At 50 %, as field data is stated: {Number(result.MedianFit!.Value)} FIT. "
                + $"Failures over hours: {Number(result.PointFit!.Value)} FIT";
        }

        if (test.ActivationEnergyEv is not null)
        {
            yield return $"Acceleration factor: {Number(result.AccelerationFactor)} (equation (5))";
        }

        if (result.RequiredHours is { } requiredHours)
        {
            yield return DescribePlan(requiredHours);
        }

        if (test.ComponentHours is not null)
        {
            yield return DescribeResistorLevel();
        }
    }

    private string DescribePlan(double requiredHours)
    {
        var verdict = result.TargetMet switch
        {
            true => ", which the test has",
            false => $", {Number(requiredHours - test.ComponentHours!.Value)} more than the test has",
            null => "",
        };
        return $"To demonstrate {Number(test.TargetFit!.Value)} FIT{AtUse} at {Level} "
            + $"with {Count(test.Failures, "failure")}: {Number(requiredHours)} component hours on test{verdict}";
    }

    private string DescribeResistorLevel()
    {
        var level = result.ResistorLevels.FirstOrDefault(entry => entry.Level == result.ResistorLevel) is { } reached
            ? $"{reached.Level}, maintained by {Number(reached.MaintainHours)} h in {reached.PeriodMonths} months"
            : $"none; E5 takes {Number(result.ResistorLevels[0].QualifyHours)} h";
        var limit = test.Failures > ResistorLevel.MostTabulatedFailures ? " (Table R.2 ends at 2 failures)" : "";
        return $"Resistor level (IEC 60115-1, Annex R; 60 %, without acceleration): {level}{limit}";
    }
}
