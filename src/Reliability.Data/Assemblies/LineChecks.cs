using Reliability.Data.Boms;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Assemblies;

internal static class LineChecks
{
    /// <summary>All that would keep these lines from being stored or predicted, each at its row of the file.</summary>
    public static async Task<List<Problem>> FindProblemsAsync(
        Session session,
        string file,
        IReadOnlyList<BomLine> lines
    )
    {
        Place PlaceOf(int index) => new(file, lines[index].SourceRow ?? index + 1);
        return
        [
            .. lines
                .SelectMany(
                    (line, index) =>
                        RowBinder<BomLine>
                            .Validate(line with { LineNumber = index + 1 })
                            .Select(problem => PlaceOf(index).Problem(problem.Message, problem.Column))
                )
                .Concat(await session.FindProblemsAsync<AssemblyLine>(lines, PlaceOf, nameof(AssemblyLine.AssemblyId)))
                .Concat(await MilChecks.FindProblemsAsync(session, lines, PlaceOf))
                .Concat(await FidesStyles.FindProblemsAsync(session, lines, PlaceOf))
                .Distinct()
                .OrderBy(problem => problem.Row),
        ];
    }
}
