namespace Reliability.Data.Prediction;

/// <summary>
/// What a parts count is at. That is the reference conditions, but MIL-HDBK-217F counts in an environment.
/// </summary>
internal static class PartsCount
{
    public const string MilSource = "mil-hdbk-217f-n2";

    public static bool IsByAppendixA(PredictionSettings settings) =>
        settings.Method == "count" && (settings.Handbook ?? settings.Source) == MilSource;

    public static IEnumerable<string> Assumptions(PredictionSettings asked, List<PredictionLine> lines)
    {
        if (IsByAppendixA(asked))
        {
            yield return "Parts count by MIL-HDBK-217F, Appendix A: each part takes the row for its environment, "
                + "which stands for the handbook's own temperatures and stresses. Stated ones are not used. "
                + "A rate from another source is taken at 40 °C in that environment.";
            yield break;
        }

        yield return "Parts count (B.1): every part is at its reference conditions, 40 °C and E1. "
            + "Stated temperatures, stresses and environments are not used.";
        if (lines.Exists(line => line.Source == MilSource))
        {
            yield return $"The parts that {MilSource} rates take its Appendix A in GB, at that table's temperatures.";
        }
    }
}
