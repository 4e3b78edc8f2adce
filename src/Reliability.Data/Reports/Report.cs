using System.Globalization;
using Reliability.Data.FailureModes;
using Reliability.Data.Prediction;
using Reliability.Data.Records;

namespace Reliability.Data.Reports;

/// <summary>A rate that a prediction uses, as it was stated.</summary>
public sealed record CitedRate(
    long RateId,
    string Source,
    string Basis,
    string AppliesTo,
    double FailureRate,
    string Unit,
    double? ComponentHours,
    long? Failures,
    string Originator,
    DateOnly? IssuedOn,
    string? Reference
);

/// <summary>A prediction with all that B.2.3 c and D.2 ask to be documented.</summary>
/// <param name="Request">What was asked.</param>
/// <param name="Result">The answer, with its steps.</param>
public sealed record Report(PredictionRequest Request, PredictionResult Result)
{
    internal const string NoJustification =
        "The author gave no justification of their own. "
        + "D.2 asks why a prediction, this method and these sources were chosen.";

    /// <summary>Why a prediction, this method and these sources (D.2).</summary>
    public string? Justification { get; init; }

    /// <summary>Other handbooks beside the prediction: see <see cref="HandbookComparer.CompareBesideAsync"/>.</summary>
    public HandbookComparison? Comparison { get; init; }

    internal FrozenPrediction? Saved { get; init; }

    internal string Author { get; init; } = "";

    internal DateTimeOffset WrittenAt { get; init; }

    internal IReadOnlyList<CitedRate> Rates { get; init; } = [];

    /// <summary>The conditions of each phase in words, with a mission profile.</summary>
    internal string? Phases { get; init; }

    /// <summary>Null where they were not read, or no longer add up to the saved total.</summary>
    internal IReadOnlyList<FailureMode>? Modes { get; init; }

    internal string JustificationInWords => string.IsNullOrWhiteSpace(Justification) ? NoJustification : Justification;

    public static Report Of(FrozenPrediction saved) =>
        new(saved.Request, saved.Result) { Saved = saved, Justification = saved.Justification };

    internal IEnumerable<(string Name, object? Value)> Conditions() => Result.Conditions().Append(("Phases", Phases));

    internal IEnumerable<(string Name, object? Value)> Scope() =>
        [
            (Request.Lines is null ? "Stored assembly" : "Bill of materials", Request.Title),
            (
                "Boundary",
                $"{Figures.Count(Result.Lines.Count, "line")}: {Result.PartCounts()}. "
                    + "Software, and parts that are not listed, are outside it."
            ),
            (
                "Sub-assemblies",
                string.Join(
                    ", ",
                    Result.Lines.Where(line => line.Path.Count > 1).Select(line => line.Assembly).Distinct()
                )
            ),
            (
                "Structure",
                Result.Redundant
                    ? "Some parts are redundant, as their lines state. The system's failure rate is not constant."
                    : "All parts are in series (B.2.4.1)."
            ),
            (
                "Columns read",
                string.Join(
                    ", ",
                    Request.Mapping.Select(pair =>
                        pair.Key == pair.Value ? pair.Key : $"{pair.Key} from \"{pair.Value}\""
                    )
                )
            ),
            ("Saved", Saved is null ? null : $"as {Saved.Name} by {Saved.SavedBy} at {Figures.Moment(Saved.SavedAt)}"),
            (
                "Written",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"by {Author} on {WrittenAt.UtcDateTime:yyyy-MM-dd}, "
                        + $"with reldb {typeof(Report).Assembly.GetName().Version!.ToString(3)}"
                )
            ),
        ];

    /// <summary>The command that gives the same result on the same database.</summary>
    /// <param name="file">
    /// The arguments that name the lines which come with the report, where they are not stored.
    /// </param>
    internal string Command(string file)
    {
        var system = Request.System;
        (string Name, object? Value)[] options =
        [
            ("mission-hours", system?.MissionHours),
            ("repair-hours", system?.RepairHours),
            ("fleet", system?.Fleet),
            ("hours-per-year", system?.HoursPerYear),
            ("spares-years", system?.SparesYears),
            ("confidence", system?.Confidence),
            ("early-hours", system?.EarlyHours),
            ("bound", Request.BoundLevel),
        ];
        return ShellCommand.Of("predict", Request, file, Result.Settings.AsOf!.Value, options);
    }
}
