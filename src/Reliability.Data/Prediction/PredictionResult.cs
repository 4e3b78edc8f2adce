using Reliability.Data.FailureModes;

namespace Reliability.Data.Prediction;

/// <summary>A prediction: the sum of its lines in series (B.2.4), and all that it rests on.</summary>
public sealed record PredictionResult
{
    /// <summary>The file or assembly.</summary>
    public string Name { get; init; } = "";

    /// <summary>The sum of the rated lines. A lower bound unless <see cref="Complete"/>.</summary>
    public double TotalFit { get; init; }

    /// <summary>
    /// Mean time between failures of any part. An upper bound unless <see cref="Complete"/>; null where nothing is
    /// rated.
    /// </summary>
    public double? MtbfHours { get; init; }

    /// <summary>Whether every fitted electrical part has a rate.</summary>
    public bool Complete { get; init; }

    /// <summary>How far the guesses can move the total. Null where nothing is rated.</summary>
    public AssumptionRange? Range { get; init; }

    /// <summary>The few guesses that can move the total most, in that order.</summary>
    public IReadOnlyList<OpenQuestion> Questions { get; init; } = [];

    /// <summary>The level of <see cref="UpperFit"/>, such as 0.9. Null unless asked for.</summary>
    public double? BoundLevel { get; init; }

    /// <summary>A one-sided upper confidence bound of the total, from the rates with hours and failures.</summary>
    public double? UpperFit { get; init; }

    /// <summary>The part of the total that has no interval (C.4), and is in the bound as it is.</summary>
    public double? FitWithoutInterval { get; init; }

    /// <summary>What is no routine, such as a better rate that was passed over, each with its lines.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Lines without a number whose risk nobody has accepted (D.2).</summary>
    public int OpenGaps { get; init; }

    /// <summary>What an hour is: <c>operating</c>, or <c>calendar</c> for a profile with an idle phase.</summary>
    public string TimeBasis { get; init; } = "operating";

    /// <summary>
    /// Whether some parts back each other up. The total is then the rate of repairs, not of system failures.
    /// </summary>
    public bool Redundant { get; init; }

    /// <summary>The settings with their defaults filled in. Asking again with them gives the same result.</summary>
    public PredictionSettings Settings { get; init; } = new();

    /// <summary>Why the team's policy chooses as it does.</summary>
    public string? PolicyJustification { get; init; }

    /// <summary>The number of parts of each status.</summary>
    public IReadOnlyDictionary<string, long> Parts { get; init; } = new Dictionary<string, long>();

    public IReadOnlyList<SourceShare> Sources { get; init; } = [];

    /// <summary>With a mission profile: what each phase adds to the total.</summary>
    public IReadOnlyList<PhaseShare> Phases { get; init; } = [];

    /// <summary>Soft errors of static RAM, at most. Not part of the total.</summary>
    public double? SoftErrorFit { get; init; }

    /// <summary>Null unless asked for, or the assembly has redundancy.</summary>
    public SystemFigures? System { get; init; }

    /// <summary>Null unless asked for.</summary>
    public IReadOnlyList<FailureMode>? Modes { get; init; }

    /// <summary>What holds for the whole prediction. Each line has notes of its own.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public IReadOnlyList<PredictionLine> Lines { get; init; } = [];

    /// <summary>
    /// The distinct notes of the rated lines, without the details of single guesses, most widespread first.
    /// </summary>
    public IReadOnlyList<(string Note, IReadOnlyList<PredictionLine> Lines)> GroupNotes() =>
        [.. NoteGroups().Select(group => (group.Note, (IReadOnlyList<PredictionLine>)group.Lines))];

    internal IEnumerable<NoteGroup> NoteGroups() =>
        Lines
            .Where(line => line.Status == "rated")
            .SelectMany(line =>
                line.Notes.Except(line.Warnings).Select(Generalise).Distinct().Select(note => new { note, line })
            )
            .GroupBy(pair => pair.note, pair => pair.line)
            .Select(lines => new NoteGroup(lines.Key, [.. lines], PredictionLine.CountParts(lines)))
            .OrderDescending(Comparer<NoteGroup>.Create((one, other) => one.Parts.CompareTo(other.Parts)));

    private static string Generalise(string note) =>
        note.StartsWith("type guessed (", StringComparison.Ordinal) && note.Split(':') is [var head, _, ..] ? head
        : note.Split(" taken as ") is [var column, _] && !column.Contains(' ', StringComparison.Ordinal)
            ? $"{column} taken from the line's text"
        : note;
}

/// <summary>The lines that share a note, and the number of their parts.</summary>
internal sealed record NoteGroup(string Note, List<PredictionLine> Lines, long Parts);

/// <summary>What the lines that use one source add to the total.</summary>
public sealed record SourceShare(
    string Source,
    string SourceClass,
    long Parts,
    double Fit,
    double Share,
    string? Provenance
);

/// <param name="Phase">The phase.</param>
/// <param name="TimeShare">Its share of the time.</param>
/// <param name="FitInPhase">The total while it lasts.</param>
/// <param name="Fit">What it adds to the weighted total.</param>
public sealed record PhaseShare(string Phase, double TimeShare, double FitInPhase, double Fit);
