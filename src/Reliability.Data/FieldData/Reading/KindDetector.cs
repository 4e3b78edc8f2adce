using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>
/// Tells the kind of a file from its headers, and refuses where two kinds would give different numbers.
/// </summary>
internal static class KindDetector
{
    private const int SampleRows = 1_000;

    public static string Detect(TableSource source, TableOptions options)
    {
        RefusedException? refusal = null;
        List<Table> trials = [];
        var returns = Try("returns");
        if (returns is not null && returns.Has("return_id") && returns.Has("serial"))
        {
            return "returns";
        }

        if (
            Try("chart") is { } chart
            && chart.Has("shipped")
            && chart.Headers.Any(header => DateText.Parse(header) != default || ChartColumns.AgeIn(header) is not null)
        )
        {
            return "chart";
        }

        var totals =
            Try("totals") is { } sums
            && sums.Has("failures")
            && (sums.Has("component_hours") || sums.Has("component_days"))
                ? sums
                : null;
        var lifetimes =
            Try("lifetimes") is { } lives
            && (lives.Has("status") || lives.Has("censored") || lives.Has("hours_from") || lives.Has("days_from"))
            && (lives.Has("hours") || lives.Has("days"))
                ? lives
                : null;
        if (totals is not null || lifetimes is not null)
        {
            return totals is null ? "lifetimes"
                : lifetimes is null ? "totals"
                : TotalsOrLifetimes(source, totals, lifetimes);
        }

        if (Try("units") is { } units && units.Has("serial") && units.Has("in_service_on"))
        {
            return "units";
        }

        return returns is not null && returns.Has("serial") && (returns.Has("finding") || returns.Has("designator"))
            ? "returns"
            : throw refusal
                ?? source.Refusal(
                    $"the headers ({string.Join(", ", Likeliest(trials).Headers.Take(40).Select(CellText.Quote))}) "
                        + "do not show what kind of field data this is. "
                        + "Give --kind, and --map COLUMN=HEADER for its columns: "
                        + "totals (component_hours or component_days, failures), lifetimes (hours or days, status), "
                        + "chart (ship_month, shipped, and a column for each month), "
                        + "units (serial, in_service_on) or returns (return_id, serial, returned_on)."
                );

        Table? Try(string kind)
        {
            try
            {
                trials.Add(FieldColumns.Open(source, kind, options, onTrial: true));
                return trials[^1];
            }
            catch (RefusedException error)
            {
                refusal ??= error;
                return null;
            }
        }
    }

    // One known word may as well be a cell of data, so it does not draw the header away from the top.
    private static Table Likeliest(List<Table> trials) =>
        trials
            .OrderByDescending(trial => Math.Max(trial.Mapping.Count, 1))
            .ThenBy(trial => trial.Layout.HeaderRows[0].Number)
            .First();

    private static string TotalsOrLifetimes(TableSource source, Table totals, Table lifetimes)
    {
        var header = totals.Mapping["failures"];
        var isOfLots = totals.Has("sample_size") && CellText.Key(header) is "failures" or "fails";
        if (isOfLots || lifetimes.Mapping.GetValueOrDefault("status") != header)
        {
            return "totals";
        }

        var counts = totals
            .Rows.Take(SampleRows)
            .Where(row => row.Text("failures") is not null)
            .Select(row => row.Number("failures"))
            .ToList();
        if (counts.Count > 0 && counts.TrueForAll(count => count is null))
        {
            return "lifetimes";
        }

        var time = totals.Mapping.GetValueOrDefault("component_hours") ?? totals.Mapping["component_days"];
        if (RecordColumns.IsTotalTime(time) || counts.Exists(count => count > 1))
        {
            return "totals";
        }

        return lifetimes.Has("serial") || CellText.Key(header) != "failures" ? "lifetimes"
            : !lifetimes.Has("count") ? "totals"
            : throw source.Refusal(
                $"{CellText.Quote(time)} may be the time of each unit or of all together. "
                    + "Give --kind lifetimes for the first, or --kind totals for the second."
            );
    }
}
