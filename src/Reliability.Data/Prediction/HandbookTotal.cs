namespace Reliability.Data.Prediction;

/// <summary>A row of <c>rel.compare</c>: an assembly under one of the handbooks that are compared.</summary>
public sealed record HandbookTotal
{
    public string Handbook { get; init; } = "";

    /// <summary>
    /// The sum of the lines that it rates; null where there are none. Unless <see cref="Complete"/> it is a lower
    /// bound, and not to be compared.
    /// </summary>
    public double? TotalFit { get; init; }

    /// <summary>Whether every fitted electrical part has a rate.</summary>
    public bool Complete { get; init; }

    public long RatedParts { get; init; }

    public long UnratedParts { get; init; }

    /// <summary>Lines without a rate whose risk nobody has accepted (D.2).</summary>
    public long OpenGaps { get; init; }

    /// <summary>Parts that have a rate under every one of the handbooks.</summary>
    public long CommonParts { get; init; }

    /// <summary>The sum of the common parts, which is the figure to compare. Null where there are none.</summary>
    public double? CommonFit { get; init; }

    /// <summary><see cref="CommonFit"/> over that of the first handbook.</summary>
    public double? CommonRatio { get; init; }

    /// <summary>Common parts whose rate is the team's or a manufacturer's under every handbook.</summary>
    public long SharedParts { get; init; }

    /// <summary>What the shared parts add to <see cref="CommonFit"/>.</summary>
    public double SharedFit { get; init; }

    /// <summary>Common parts whose rate includes their solder joints.</summary>
    public long PartsWithJoints { get; init; }

    /// <summary><c>operating</c>, or <c>calendar</c> for a profile with an idle phase.</summary>
    public string TimeBasis { get; init; } = "operating";

    /// <summary>The ambient temperature of the lines that state none.</summary>
    public double AmbientC { get; init; }

    public string Environment { get; init; } = "";

    /// <summary>The moment of the data, which repeats the comparison.</summary>
    public DateTimeOffset AsOf { get; init; }

    /// <summary>What must be said of the handbook's sources, such as that their figures are second-hand.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>The common parts, in the same order under every handbook: the widest spread first.</summary>
    public IReadOnlyList<FamilyFit> Families { get; init; } = [];

    public IReadOnlyList<UnratedLine> Unrated { get; init; } = [];

    public IReadOnlyList<SourceShare> Sources { get; init; } = [];

    /// <summary>The defaults and guesses of the rated lines, by the FIT that rests on them.</summary>
    public IReadOnlyList<NotedFit> Notes { get; init; } = [];

    /// <summary>What was guessed or passed over in reading a file's lines.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <param name="Family">The first two levels of a type, such as <c>capacitor.ceramic</c>.</param>
/// <param name="Parts">Its parts that every handbook rates.</param>
/// <param name="Fit">Their sum under this handbook.</param>
/// <param name="SpreadFit">Their highest sum under any of the handbooks, less the lowest.</param>
public sealed record FamilyFit(string Family, long Parts, double Fit, double SpreadFit);

/// <summary>A line that a handbook leaves without a rate.</summary>
public sealed record UnratedLine(
    IReadOnlyList<int> Path,
    string? Location,
    IReadOnlyList<string> Designators,
    long Quantity,
    string? PartNumber,
    string? Value,
    string? ComponentType,
    string Status,
    string Why,
    string? RiskAcceptedBecause
);

/// <summary>A note, and the parts and the FIT of the lines that carry it.</summary>
public sealed record NotedFit(string Note, long Parts, double Fit);
