using Reliability.Data.Storage;

namespace Reliability.Data.Catalog;

internal static class FidesStyles
{
    /// <summary>The <c>fides_style</c> of each row that the database would refuse, at the row's place.</summary>
    public static async Task<List<Problem>> FindProblemsAsync(
        Session session,
        IReadOnlyList<Ratings> rows,
        Func<int, Place> placeOf
    )
    {
        var styles = rows.Select(row => row.FidesStyle).OfType<string>().Distinct().ToArray();
        if (styles.Length == 0)
        {
            return [];
        }

        var verdicts = await session.QueryAsync<Verdict>(
            "SELECT style, rel.fides_style_problem(style) AS problem FROM unnest(@styles) style",
            new { styles }
        );
        var problems = verdicts.ToDictionary(verdict => verdict.Style, verdict => verdict.Problem);
        return
        [
            .. rows.Select(
                    (row, index) =>
                        row.FidesStyle is { } style && problems[style] is { } problem
                            ? placeOf(index).Problem(problem, "fides_style")
                            : null
                )
                .OfType<Problem>(),
        ];
    }

    private sealed record Verdict(string Style, string? Problem);
}
