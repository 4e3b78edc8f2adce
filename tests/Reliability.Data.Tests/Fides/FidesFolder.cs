using System.Globalization;
using Microsoft.VisualBasic.FileIO;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Fides;

/// <summary>The transcription of FIDES beside the working copy, read in place.</summary>
internal static class FidesFolder
{
    /// <summary>The rows of one of its files. Skips a <c>[SkippableFact]</c> where the folder is absent.</summary>
    public static List<Dictionary<string, string>> Read(string name)
    {
        var folder = Path.GetFullPath(Repository.PathOf("../shared/handbooks/fides-2022"));
        Skip.IfNot(Directory.Exists(folder), "../shared/handbooks is not here");
        using var parser = new TextFieldParser(Path.Combine(folder, $"{name}.csv")) { Delimiters = [","] };
        var headers = parser.ReadFields();
        var rows = new List<Dictionary<string, string>>();
        while (parser.ReadFields() is { } cells)
        {
            rows.Add(headers.Zip(cells).ToDictionary());
        }

        return rows;
    }

    public static double? Number(this Dictionary<string, string> row, string column) =>
        row[column] == "" ? null : double.Parse(row[column], CultureInfo.InvariantCulture);

    /// <summary>A phase of its life profiles, as "column=value" pairs of a profile file.</summary>
    public static string AsPhase(Dictionary<string, string> phase)
    {
        string[] pollution = ["pi_saline", "pi_environment", "pi_zone", "pi_protection"];
        var piChemical = pollution.Aggregate(1.0, (product, factor) => product * phase.Number(factor).Value);
        return FormattableString.Invariant($"pi_chemical={piChemical} ")
            + $"profile={phase["profile"]} phase={phase["phase"]} hours={phase["hours"]} "
            + $"idle={(phase["powered"] == "1" ? "no" : "yes")} ambient_c={phase["t_c"]} humidity={phase["rh_pct"]}% "
            + $"cycle_delta_k={phase["delta_t_k"]} cycles={phase["cycles"]} cycle_hours={phase["cycle_hours"]} "
            + $"cycle_max_c={phase["t_max_c"]} vibration_grms={phase["g_rms"]} "
            + $"pi_application={phase["pi_application"]}";
    }
}
