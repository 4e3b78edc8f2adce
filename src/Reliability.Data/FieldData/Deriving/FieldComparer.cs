using Reliability.Data.Prediction;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>Predicted against observed failures of one part, or of the whole assembly.</summary>
public sealed record ComparedLine
{
    /// <summary>The designators, or what else the row stands for.</summary>
    public string Label { get; init; } = "";

    public string? PartNumber { get; init; }

    public string? ComponentType { get; init; }

    public double? ComponentHours { get; init; }

    /// <summary>
    /// Expected failures in those hours. Null without a rate; a lower bound where only some hours have one.
    /// </summary>
    public double? Predicted { get; init; }

    public long Observed { get; init; }

    /// <summary>Observed over predicted, in the hours that have a rate.</summary>
    public double? Ratio { get; init; }

    /// <summary>Of the exact two-sided Poisson test, in the hours that have a rate.</summary>
    public double? PValue { get; init; }

    /// <summary>
    /// <c>higher</c> or <c>lower</c> where chance does not explain the difference; else <c>consistent</c> or
    /// <c>no-prediction</c>.
    /// </summary>
    public string Verdict { get; init; } = "no-prediction";

    public IReadOnlyList<string> Sources { get; init; } = [];
}

/// <summary>A fleet's failures beside the prediction for its own hours and conditions.</summary>
/// <param name="Assembly">The stored assembly.</param>
/// <param name="Purpose">Which removals count, and which field rates predict.</param>
/// <param name="Units">Units in service.</param>
/// <param name="UnitHours">Their operating hours.</param>
/// <param name="Complete">Whether every part has a rate. Otherwise the predicted total is a lower bound.</param>
/// <param name="Total">All parts, and the failures that name none.</param>
/// <param name="Parts">The most surprising first.</param>
/// <param name="Warnings">What was assumed or not counted.</param>
public sealed record FieldComparison(
    string Assembly,
    string Purpose,
    long Units,
    double UnitHours,
    bool Complete,
    ComparedLine Total,
    IReadOnlyList<ComparedLine> Parts,
    IReadOnlyList<string> Warnings
);

/// <summary>What to count, and which rates to predict with. The conditions are those of the units.</summary>
public sealed record CompareOptions(
    string? Purpose = null,
    double? EarlyLifeHours = null,
    string? Source = null,
    string? Policy = null
);

/// <summary>Sets predicted against observed failures.</summary>
public sealed class FieldComparer(ReliabilityDatabase database)
{
    private const double Significance = 0.05;

    public Task<FieldComparison> CompareAsync(
        string assembly,
        CompareOptions? options = null,
        CancellationToken cancellation = default
    ) => database.ReadAsync(session => CompareAsync(session, assembly, options ?? new CompareOptions()), cancellation);

    private static async Task<FieldComparison> CompareAsync(Session session, string assembly, CompareOptions options)
    {
        var counting = Counting.Of(options.Purpose, options.EarlyLifeHours);
        List<string> warnings = [];
        var fleets = await ReadFleetsAsync(session, assembly, counting, warnings);
        List<Exposure> exposures = [];
        foreach (var fleet in fleets)
        {
            var predicted = await PredictAsync(session, fleet, options with { Purpose = counting.Purpose });
            exposures.AddRange(fleet.Expose(await BomPositions.ReadAsync(session, fleet.Build), predicted));
        }

        var parts = CompareParts(exposures);
        var unplaced = fleets.Sum(fleet => fleet.UnplacedFailures);
        if (unplaced > 0)
        {
            parts.Add(new ComparedLine { Label = "(no part named)", Observed = unplaced });
        }

        var complete = exposures.Count > 0 && exposures.TrueForAll(exposure => exposure.Rated.FitEach is not null);
        var total = Compare(exposures, complete ? unplaced : 0, Significance) with
        {
            Label = "total",
            Observed = parts.Sum(part => part.Observed),
        };
        warnings.AddRange(
            fleets
                .SelectMany(fleet => fleet.Doubts.Prepend(fleet.RevisionNote).OfType<string>())
                .Concat(exposures.SelectMany(exposure => exposure.Defaults).Distinct())
                .Concat(await CaveatsAsync(session, exposures, counting, complete))
        );
        return new FieldComparison(
            assembly,
            counting.Purpose,
            fleets.Sum(fleet => fleet.Units),
            fleets.Sum(fleet => fleet.UnitHours),
            complete,
            total,
            parts,
            warnings
        );
    }

    /// <summary>A fleet for each revision that units of the assembly were built to.</summary>
    private static async Task<List<FleetEvidence>> ReadFleetsAsync(
        Session session,
        string assembly,
        Counting counting,
        List<string> warnings
    )
    {
        var builds = await FleetBuild.ReadAllAsync(session);
        var fleets = await FleetEvidence.ReadUnitsAsync(session, builds, assembly, counting);
        if (fleets.Count == 0)
        {
            // That refuses an assembly which does not exist.
            await BomPositions.ReadAsync(session, assembly);
            throw new NotFoundException(
                $"No units of \"{assembly}\" are stored. Import them with: "
                    + "reldb field import FILE --assembly NAME --cutoff DATE"
            );
        }

        FleetEvidence.JoinReturns(fleets, await FleetReturns.ReadAsync(session, builds, assembly), warnings);
        return fleets;
    }

    /// <summary>The lines under each of the fleet's conditions.</summary>
    private static async Task<List<List<EvaluatedLine>>> PredictAsync(
        Session session,
        FleetEvidence fleet,
        CompareOptions options
    )
    {
        List<List<EvaluatedLine>> predicted = [];
        foreach (var conditions in fleet.Conditions)
        {
            var settings = new PredictionSettings
            {
                AmbientC = conditions.AmbientC,
                Environment = conditions.Environment,
                Purpose = options.Purpose,
                Source = options.Source,
                Policy = options.Policy,
            };
            var lines = await Predictor.ReadLinesAsync(session, fleet.Build.Request(settings));
            predicted.Add(lines.ConvertAll(line => new EvaluatedLine(line, LineRate.Of(line))));
        }

        return predicted;
    }

    /// <summary>A row for each part, the most surprising first.</summary>
    private static List<ComparedLine> CompareParts(List<Exposure> exposures)
    {
        var byPart = exposures.GroupBy(exposure => PartOf(exposure.Line)).ToList();

        // Among many parts some differ by chance, so they share the 5 % (Bonferroni).
        var tested = byPart.Count(part => part.Any(exposure => exposure.Rated.FitEach is not null));
        var rows = byPart.Select(part =>
            Compare([.. part], 0, Significance / Math.Max(tested, 1)) with
            {
                Label = string.Join(", ", part.Select(exposure => exposure.Line.Label).Distinct()),
                PartNumber = part.First().Line.PartNumber,
                ComponentType = part.First().Line.ComponentType,
            }
        );
        return [.. rows.OrderBy(part => part.PValue ?? 2)];
    }

    private static (long? Id, string? Name) PartOf(PredictionLine line) =>
        (line.PartId, line.PartId is null ? line.PartNumber?.ToUpperInvariant() ?? line.ComponentType : null);

    private static ComparedLine Compare(List<Exposure> exposures, long furtherFailures, double significance)
    {
        var rated = exposures.FindAll(exposure => exposure.Rated.FitEach is not null);
        var predicted =
            rated.Sum(exposure => exposure.Hours * exposure.Rated.FitEach!.Value)
            / ConfidenceBounds.FitPerFailureAnHour;
        var observed = rated.Sum(exposure => exposure.Failures) + furtherFailures;
        double? pValue = predicted > 0 ? PoissonTest.PValue(observed, predicted) : null;
        return new ComparedLine
        {
            ComponentHours = exposures.Sum(exposure => exposure.Hours),
            Predicted = rated.Count == 0 ? null : predicted,
            Observed = exposures.Sum(exposure => exposure.Failures),
            Ratio = predicted > 0 ? observed / predicted : null,
            PValue = pValue,
            Verdict =
                pValue is null ? "no-prediction"
                : pValue >= significance ? "consistent"
                : observed > predicted ? "higher"
                : "lower",
            Sources = [.. rated.Select(exposure => exposure.Rated.Source!).Distinct()],
        };
    }

    private static async Task<IEnumerable<string>> CaveatsAsync(
        Session session,
        List<Exposure> exposures,
        Counting counting,
        bool complete
    )
    {
        var derived = await session.ScalarAsync<long>(
            """
            SELECT count(*) FROM data.rate x
            WHERE id = ANY (@ids) AND (source = @Source OR EXISTS (SELECT FROM data.rate_evidence WHERE rate_id = x.id))
            """,
            new
            {
                RateDraft.Source,
                ids = exposures.Select(exposure => exposure.Rated.RateId).OfType<long>().Distinct().ToArray(),
            }
        );
        var pending = counting.IsDesign ? exposures.Sum(exposure => exposure.Removals.Pending) : 0;
        string?[] caveats =
        [
            complete
                ? null
                : "some parts have no rate, so the predicted total is a lower bound, "
                    + "and its test leaves out their failures and those that name no part",
            derived == 0
                ? null
                : $"the prediction uses {Figures.Count(derived, "rate")} derived from field data, perhaps from these "
                    + "very returns: agreement there proves nothing. --source NAME compares with another source",
            pending == 0 ? null : $"{Figures.Count(pending, "removal")} without a finding yet: not counted",
        ];
        return caveats.OfType<string>();
    }
}
