using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.Records;

/// <summary>
/// The change in FIT from one saved prediction to another. The three causes add up to <see cref="ChangeFit"/>.
/// </summary>
/// <param name="From">The first prediction.</param>
/// <param name="To">The second.</param>
/// <param name="FromFit">The first total.</param>
/// <param name="ToFit">The second total.</param>
/// <param name="BomFit">From the lines, with the stresses that they state.</param>
/// <param name="ConditionsFit">From ambient, environment, load, method, profile and solder joints.</param>
/// <param name="DataFit">From rates, parts, models, decisions, policy, source and purpose.</param>
/// <param name="Complete">
/// False where a total on the way is only a lower bound:
/// a part that gains or loses its rate then moves the figures too.
/// </param>
/// <param name="Lines">The parts that moved, most first.</param>
public sealed record PredictionDiff(
    string From,
    string To,
    double FromFit,
    double ToFit,
    double BomFit,
    double ConditionsFit,
    double DataFit,
    bool Complete,
    IReadOnlyList<PartChange> Lines
)
{
    public double ChangeFit => ToFit - FromFit;

    /// <summary>Why the two totals do not compare as they stand.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>
/// One designator, or one line without designators, in both predictions.
/// A rate is null where it has none or is not there.
/// </summary>
public sealed record PartChange(string Part, string What, double? FromFit, double? ToFit, double ChangeFit);

public sealed class PredictionComparer(ReliabilityDatabase database)
{
    /// <summary>
    /// Goes from the older prediction to the newer in three steps, each a full prediction: first the data, then the
    /// conditions, then the bill of materials. Causes that multiply each other count towards the later step.
    /// In this order every step finds all that it names.
    /// </summary>
    public Task<PredictionDiff> CompareAsync(string from, string to, CancellationToken cancellation = default) =>
        database.ReadLatestAsync(
            async session =>
            {
                var (a, b) = (
                    await SavedPredictions.GetAsync(session, from),
                    await SavedPredictions.GetAsync(session, to)
                );
                var forwards =
                    (a.Request.Settings.AsOf, a.SavedAt).CompareTo((b.Request.Settings.AsOf, b.SavedAt)) <= 0;
                var (older, newer, sign) = forwards ? (a, b, 1) : (b, a, -1);
                var (old, now) = (older.Request.Settings, newer.Request.Settings);
                var newData = await PredictAsync(
                    session,
                    older,
                    old with
                    {
                        AsOf = now.AsOf,
                        Source = now.Source,
                        Handbook = now.Handbook,
                        Policy = now.Policy,
                        Purpose = now.Purpose,
                    },
                    old.AsOf
                );
                var newConditions = await PredictAsync(session, older, now, now.AsOf);

                // Adding 0 turns a negative zero into a plain one.
                double Step(PredictionResult before, PredictionResult after) =>
                    (sign * (after.TotalFit - before.TotalFit)) + 0.0;
                return new PredictionDiff(
                    from,
                    to,
                    a.Result.TotalFit,
                    b.Result.TotalFit,
                    Step(newConditions, newer.Result),
                    Step(newData, newConditions),
                    Step(older.Result, newData),
                    a.Result.Complete && b.Result.Complete && newData.Complete && newConditions.Complete,
                    Changes(a.Result, b.Result)
                )
                {
                    Warnings = TimeBasisWarnings(a, b),
                };
            },
            cancellation
        );

    private static List<string> TimeBasisWarnings(FrozenPrediction a, FrozenPrediction b) =>
        a.Result.TimeBasis == b.Result.TimeBasis
            ? []
            :
            [
                $"{a.Name} is per {a.Result.TimeBasis} hour and {b.Name} per {b.Result.TimeBasis} hour. "
                    + "Their difference includes the idle time, and is no change in reliability alone.",
            ];

    private static Task<PredictionResult> PredictAsync(
        Session session,
        FrozenPrediction bom,
        PredictionSettings settings,
        DateTimeOffset? profileAsOf
    ) =>
        Predictor.PredictAsync(
            session,
            new PredictionRequest(bom.Request.Name, settings, bom.Request.Lines)
            {
                Options =
                [
                    ("bom_as_of", bom.Request.Settings.AsOf?.ToString("O")),
                    ("profile_as_of", profileAsOf?.ToString("O")),
                ],
            }
        );

    private static List<PartChange> Changes(PredictionResult a, PredictionResult b)
    {
        var (before, after) = (ByPart(a), ByPart(b));
        return
        [
            .. from part in before.Keys.Union(after.Keys)
            let old = before.GetValueOrDefault(part)
            let now = after.GetValueOrDefault(part)
            let change = (now?.Fit ?? 0) - (old?.Fit ?? 0)
            where Math.Abs(change) > 1e-11 * (old?.Fit ?? 0) || old?.Line.Status != now?.Line.Status
            orderby Math.Abs(change) descending
            select new PartChange(part, Describe(old, now), old?.Fit, now?.Fit, change),
        ];
    }

    private static string Describe(Placed? old, Placed? now) =>
        old is null ? "added"
        : now is null ? "removed"
        : old.Line.Status != now.Line.Status ? $"{old.Line.Status}, then {now.Line.Status}"
        : (old.Line.PartNumber, old.Line.ComponentType) != (now.Line.PartNumber, now.Line.ComponentType)
            ? "another part or type"
        : old.Line.RateId != now.Line.RateId
            ? $"rate {old.Line.RateId} ({old.Line.Source}), then {now.Line.RateId} ({now.Line.Source})"
        : Math.Abs(old.Quantity - now.Quantity) > 1e-9 ? "another quantity"
        : "other factors";

    private static Dictionary<string, Placed> ByPart(PredictionResult result) =>
        result
            .Lines.Where(line => line.Fit is not null || line.IsGap)
            .SelectMany(line =>
                (
                    line.Designators.Count == 0
                        ? [line]
                        : line.Designators.Select(name => line with { Designators = [name] })
                ).Select(one =>
                    (
                        one.Label,
                        Placed: new Placed(
                            line,
                            (double)line.Quantity / Math.Max(1, line.Designators.Count),
                            line.Fit / Math.Max(1, line.Designators.Count)
                        )
                    )
                )
            )
            .GroupBy(pair => pair.Label, pair => pair.Placed)
            .ToDictionary(
                same => same.Key,
                same => new Placed(
                    same.First().Line,
                    same.Sum(placed => placed.Quantity),
                    same.Any(placed => placed.Fit is not null) ? same.Sum(placed => placed.Fit) : null
                )
            );

    private sealed record Placed(PredictionLine Line, double Quantity, double? Fit);
}
