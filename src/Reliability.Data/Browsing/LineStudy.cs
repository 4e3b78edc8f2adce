using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Precedence;
using Reliability.Data.Prediction;
using Reliability.Data.Reports;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.Browsing;

/// <summary>A candidate with its confidence limits at the line's conditions, for one part.</summary>
/// <param name="Rate">The candidate.</param>
/// <param name="LowerFit">Null where there is no such limit.</param>
/// <param name="UpperFit">Null where there is no such limit.</param>
/// <param name="Basis">Where the limits come from, or why there are none.</param>
public sealed record BoundedCandidate(RateCandidate Rate, double? LowerFit, double? UpperFit, string Basis);

/// <summary>All that is known of one line.</summary>
/// <param name="Line">The line, with its steps.</param>
/// <param name="Candidates">The winner first.</param>
/// <param name="Curve">From cold to hot. Empty where the ambient temperature is not free to vary.</param>
public sealed record StudiedLine(
    PredictionLine Line,
    IReadOnlyList<BoundedCandidate> Candidates,
    IReadOnlyList<CurvePoint> Curve
);

/// <summary>Adds confidence limits and the rate against temperature to a line's explanation.</summary>
public sealed class LineStudy(ReliabilityDatabase database)
{
    private const double StepK = 5;

    /// <summary>How far a figure that was rounded for print may lie from the one that its evidence gives.</summary>
    private const double Rounding = 0.05;

    public async Task<StudiedLine> ReadAsync(
        PredictionRequest request,
        IReadOnlyList<int> path,
        CancellationToken cancellation = default
    )
    {
        var asked = path;

        // The lines of a file do not depend on each other,
        // except through a profile's phase of full stress and the solder joints.
        if (request is { Lines: { } lines, Settings.Profile: null } && path[0] >= 1 && path[0] <= lines.Count)
        {
            (request, path) = (request with { Lines = [lines[path[0] - 1]] }, [1, .. path.Skip(1)]);
        }

        var (line, candidates) = await new PrecedenceService(database).ExplainLineAsync(request, path, cancellation);
        return await database.ReadAsync(
            async session =>
            {
                var evidence = await session.QueryAsync<Evidence>(
                    """
                    SELECT x.id, x.confidence_factor, x.interval_level, x.component_hours, x.failures,
                           EXISTS (SELECT FROM data.model_factor f
                                   WHERE f.stress_model = coalesce(m.tables_from, m.code) AND f.role = 'add') AS adds
                    FROM data.rate x JOIN data.stress_model m ON m.code = x.stress_model WHERE x.id = ANY (@ids)
                    """,
                    new { ids = candidates.Select(rate => rate.RateId).ToArray() }
                );
                var varies = request.Settings is { Profile: null, Method: not "count" } && line.RateId is not null;
                return new StudiedLine(
                    line with
                    {
                        Path = asked,
                    },
                    [.. candidates.Join(evidence, rate => rate.RateId, row => row.Id, Bound)],
                    varies ? await CurveAsync(session, request, line) : []
                );
            },
            cancellation
        );
    }

    private static BoundedCandidate Bound(RateCandidate rate, Evidence evidence)
    {
        // The limits belong to the evidence and not to the level of the figure,
        // so they take every factor but that of confidence.
        var medianFit = rate.StatedFit * (evidence.ConfidenceFactor ?? 1);
        var estimate = evidence is { ComponentHours: { } hours, Failures: { } failures }
            ? RateEstimate.Of(failures, hours)
            : null;
        var (lowerFit, upperFit, basis) =
            (rate.LowerLimitFit ?? rate.UpperLimitFit) is not null
                ? (
                    rate.LowerLimitFit,
                    rate.UpperLimitFit,
                    evidence.IntervalLevel is { } level
                        ? $"{Figures.Number(100 * level)} %, as stated"
                        : "as stated, without a level"
                )
            : estimate is not null && Math.Abs((estimate.Fit / medianFit) - 1) <= Rounding
                ? (
                    estimate.LowerFit,
                    estimate.UpperFit,
                    $"90 %, from {Figures.Count(evidence.Failures!.Value, "failure")} "
                        + $"in {Figures.Number(evidence.ComponentHours!.Value)} h"
                )
            : (
                null,
                null,
                rate.Basis == "handbook" ? "none: an expected value (C.4)"
                : estimate is null ? "none stated"
                : "none: the figure does not follow from its hours and failures"
            );
        return (lowerFit ?? upperFit) is null ? new(rate, null, null, basis)
            : rate.FitEach is not { } fit || evidence.Adds ? new(rate, null, null, "not convertible to this line")
            : new(rate, lowerFit * fit / medianFit, upperFit * fit / medianFit, basis);
    }

    private static async Task<List<CurvePoint>> CurveAsync(
        Session session,
        PredictionRequest request,
        PredictionLine line
    )
    {
        var (coldC, hotC) = (
            Math.Max(-270, Math.Min(0, line.AmbientC - 10)),
            Math.Min(1000, Math.Max(125, line.AmbientC + 10))
        );
        var stepK = Math.Max(StepK, (hotC - coldC) / 40);
        var points = Enumerable
            .Range(0, (int)((hotC - coldC) / stepK) + 1)
            .Select(index => coldC + (index * stepK))
            .Append(line.AmbientC)
            .ToArray();

        var alone = await AloneAsync(session, request, line);
        var arguments = (alone ?? request).ToArguments();
        arguments.AddDynamicParams(new { points, path = alone is null ? line.Path.ToArray() : [1] });
        var curve = await session.QueryAsync<CurvePoint>(
            """
            SELECT DISTINCT p.ambient_c, p.fit_each
            FROM unnest(@points) at (ambient_c),
                 rel.predict(@name, at.ambient_c, @environment, options => @options::jsonb) p
            WHERE p.path = @path
            ORDER BY 1
            """,
            arguments
        );
        return curve.Count > 1 ? curve : [];
    }

    /// <summary>
    /// The line as a request of its own, which spares predicting the whole assembly at every temperature.
    /// Null unless that gives the same rate: a pin, or a duty that is handed down, does not come along.
    /// </summary>
    private static async Task<PredictionRequest?> AloneAsync(
        Session session,
        PredictionRequest request,
        PredictionLine line
    )
    {
        // The store gives an assembly as it is now, which says nothing of a past moment.
        IEnumerable<BomLine> listed =
            line.Assembly is not { } holder ? request.Lines!.Skip(line.Path[^1] - 1)
            : request.Settings.AsOf is not null ? []
            : (await AssemblyStore.GetAsync(session, holder)).Lines.Where(stored => stored.LineNumber == line.Path[^1]);
        if (listed.FirstOrDefault() is not { } stated)
        {
            return null;
        }

        var alone = new PredictionRequest(
            request.Name,
            request.Settings with
            {
                AmbientC = line.AmbientC,
                Environment = line.Environment,
                SolderJoints = null,
            },
            [stated with { AmbientC = null, TemperatureRiseK = null, Redundancy = null, Required = null }]
        );
        var same = (await Predictor.PredictAsync(session, alone)).Lines[0];
        return (same.RateId, same.FitEach) == (line.RateId, line.FitEach) ? alone : null;
    }

    private sealed record Evidence(
        long Id,
        double? ConfidenceFactor,
        double? IntervalLevel,
        double? ComponentHours,
        long? Failures,
        bool Adds
    );
}
