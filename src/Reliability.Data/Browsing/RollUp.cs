using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Prediction;

namespace Reliability.Data.Browsing;

/// <summary>An assembly at its place in a tree.</summary>
/// <param name="Assembly">Its name.</param>
/// <param name="Depth">0 at the top.</param>
/// <param name="Line">The line that includes it. Null at the top.</param>
/// <param name="Fit">All its copies, with all that is under them. Null where no part has a rate.</param>
/// <param name="OwnFit">The parts that it lists itself.</param>
/// <param name="UnratedParts">Parts in it and under it that have no rate.</param>
/// <param name="OwnUnratedParts">Those of them that it lists itself.</param>
public sealed record TreeNode(
    string Assembly,
    int Depth,
    BomLine? Line,
    double? Fit,
    double? OwnFit,
    long UnratedParts,
    long OwnUnratedParts
);

/// <summary>A prediction with its assemblies, each before those that it includes.</summary>
public sealed record AssemblyTree(PredictionResult Result, IReadOnlyList<TreeNode> Nodes);

/// <summary>
/// Adds up the lines of one prediction by sub-assembly, so that each counts at the conditions of its place.
/// </summary>
public sealed class RollUp(ReliabilityDatabase database)
{
    /// <summary>The tree as it is stored now.</summary>
    public Task<AssemblyTree> ReadAsync(
        string assembly,
        PredictionSettings settings,
        CancellationToken cancellation = default
    ) =>
        database.ReadLatestAsync(
            async session =>
            {
                var result = await Predictor.PredictAsync(
                    session,
                    new PredictionRequest(assembly, settings with { AsOf = null })
                );
                var (nodes, contents) = (new List<TreeNode>(), new Dictionary<string, AssemblyContent>());

                async Task AddAsync(string name, int depth, BomLine? including, List<PredictionLine> lines)
                {
                    var own = lines.FindAll(line => line.Path.Count == depth + 1);
                    nodes.Add(
                        new TreeNode(name, depth, including, FitOf(lines), FitOf(own), Unrated(lines), Unrated(own))
                    );
                    foreach (
                        var inside in lines.Where(line => line.Path.Count > depth + 1).GroupBy(line => line.Path[depth])
                    )
                    {
                        var content = contents[name] = contents.GetValueOrDefault(name)
                            ?? await AssemblyStore.GetAsync(session, name);
                        var line = content.Lines.First(line => line.LineNumber == inside.Key);
                        await AddAsync(line.SubAssembly!, depth + 1, line, [.. inside]);
                    }
                }

                await AddAsync(assembly, 0, null, [.. result.Lines]);
                return new AssemblyTree(result, nodes);
            },
            cancellation
        );

    private static double? FitOf(List<PredictionLine> lines) =>
        lines.Exists(line => line.Fit is not null) ? lines.Sum(line => line.Fit) : null;

    private static long Unrated(List<PredictionLine> lines) =>
        lines.Where(line => line.IsGap).Sum(line => line.Quantity);
}
