using Reliability.Data.Browsing;
using Reliability.Data.Prediction;

namespace Reliability.Data.Web.Site;

/// <summary>
/// Keeps the last predictions, so that paging, filtering and opening a line's form do not predict a large board again.
/// One is reused only for the same request on the same data: any change in the database moves that moment on.
/// </summary>
internal sealed class RecentPredictions(SharedDatabase shared, WebOptions options)
{
    private const int CapacityLines = 100_000;
    private const int LinesForAnEntry = 100;

    private readonly ExpiringStore<Answer> _answers = new(options.Clock, TimeSpan.FromMinutes(10), CapacityLines);

    public async Task<PredictionResult> PredictAsync(PredictionRequest request, CancellationToken cancellation)
    {
        var now = await new Overviews(shared.Database).DataAsOfAsync(cancellation);

        // Requests compare their lines by reference, and a correction makes a new list.
        if (
            _answers
                .List()
                .Select(entry => entry.Value)
                .FirstOrDefault(answer => answer.Request == request && answer.Result.Settings.AsOf == now) is
            { } known
        )
        {
            return known.Result;
        }

        var result = await new Overviews(shared.Database).PredictLatestAsync(request, cancellation);
        _answers.Add(new Answer(request, result), LinesForAnEntry + result.Lines.Count);
        return result;
    }

    private sealed record Answer(PredictionRequest Request, PredictionResult Result);
}
