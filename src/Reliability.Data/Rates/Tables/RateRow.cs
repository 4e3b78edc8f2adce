using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>
/// A row on its way into the database. Rows that are pooled or summed end up with one <see cref="Rate"/>.
/// </summary>
internal sealed class RateRow(Rate rate, NewRate stated, Place place)
{
    public Rate Rate { get; set; } = rate;

    public NewRate Stated => stated;

    public Place Place => place;

    /// <summary>Of the rate, or of its stored part.</summary>
    public string ComponentType { get; set; } = rate.ComponentType ?? "";

    public PublishedRow Published => stated.Published;

    /// <summary>False where the figure is worked out from the hours and failures.</summary>
    public bool StatesFigure => stated.Rate.FailureRate > 0;

    public double? TemperatureC => Rate.StatedAtC ?? Rate.StatedAmbientC;

    public string Subject => Rate.PartSeries ?? (Rate.PartId is null ? ComponentType : stated.Part.PartNumber);

    /// <summary>"rows 2, 3, 4", and no more than ten of them.</summary>
    public static string Numbers(IReadOnlyList<RateRow> rows) =>
        (rows.Count == 1 ? "row " : "rows ")
        + string.Join(", ", rows.Take(10).Select(row => row.Place.Row))
        + (rows.Count > 10 ? ", ..." : "");
}
