using Reliability.Data.Prediction;

namespace Reliability.Data.Web.Site;

/// <summary>The lines of a prediction that one page shows, so that a board of any size makes a small page.</summary>
/// <param name="Lines">The lines of this page.</param>
/// <param name="Matches">The lines of all pages.</param>
/// <param name="Page">Its number, from 1.</param>
internal sealed record LineList(IReadOnlyList<PredictionLine> Lines, int Matches, int Page)
{
    public const int PageSize = 50;

    public int First => ((Page - 1) * PageSize) + 1;

    public int Last => First + Lines.Count - 1;

    public static LineList Of(PredictionResult result, Typed typed)
    {
        var (find, show) = (typed["find"], typed["show"]);
        var lines = result.Lines.Where(line =>
            show switch
            {
                "gaps" => line.IsGap,
                "assumed types" => line.TypeBasis == "assumed",
                _ => true,
            } && (find is null || Mentions(line, find))
        );
        var matches = (
            show == "largest first"
                ? lines.OrderByDescending(line => line.IsGap).ThenByDescending(line => line.Fit)
                : lines
        ).ToList();
        var page = (int)Math.Clamp(typed.Whole("page") ?? 1, 1, Math.Max(1, (matches.Count + PageSize - 1) / PageSize));
        return new LineList([.. matches.Skip((page - 1) * PageSize).Take(PageSize)], matches.Count, page);
    }

    private static bool Mentions(PredictionLine line, string text) =>
        new[] { line.Label, line.PartNumber, line.Value, line.Description, line.ComponentType, line.Source }.Any(
            field => field?.Contains(text, StringComparison.OrdinalIgnoreCase) == true
        );
}
