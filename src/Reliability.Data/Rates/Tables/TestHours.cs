using Reliability.Data.Importing;

namespace Reliability.Data.Rates;

/// <summary>Reads the component hours of a row, in whichever way its table gives them, and their temperature.</summary>
internal sealed class TestHours(RateCells cells)
{
    /// <summary>
    /// No life test runs this long, so more hours beside a sample size are those of the whole sample.
    /// </summary>
    private const double LongestTestHours = 30_000;

    /// <summary>How far printed hours may lie from duration × sample size.</summary>
    private const double Rounding = 0.05;

    private readonly bool _hoursAreOfAll =
        cells.Table.Has("hours") && cells.Table.Rows.Any(row => row.Number("hours") > LongestTestHours);

    public static IReadOnlyList<string> Columns { get; } =
    ["component_hours", "equivalent_hours", "duration_hours", "hours"];

    /// <summary>Sets the rate's hours, and gives their temperature if the table states one for them.</summary>
    public double? Read(TableRow row, RateStatement rate)
    {
        var samples = cells.Integer(row, "sample_size");
        if (samples < 1 || samples < rate.Failures)
        {
            row.Refuse("sample_size", "the sample is empty, or smaller than its failures. Correct the row.");
            return null;
        }

        var column = ReadActualHours(row, rate, samples);
        if (cells.Positive(row, "equivalent_hours") is { } equivalent)
        {
            if (column is not null || cells.Number(row, "test_temp_c") is not null)
            {
                cells.Remark(
                    $"take their hours from {cells.Named("equivalent_hours")}, as converted already: "
                        + "the test's own hours and temperature are not used."
                );
            }

            rate.ComponentHours = equivalent;
            return cells.Table.HeaderConditions("equivalent_hours").TemperatureC;
        }

        var testC = cells.Number(row, "test_temp_c");
        if (column is null)
        {
            if (samples is not null || testC is not null)
            {
                cells.Remark("give a sample size or a test temperature without hours: these are not used.");
            }

            return null;
        }

        var headerC = cells.Table.HeaderConditions(column).TemperatureC;
        if (testC is not null && headerC is not null && testC != headerC)
        {
            row.Refuse("test_temp_c", $"the header {cells.Named(column)} states another temperature. Keep one.");
        }
        else if ((testC ?? headerC) is <= -273 or > 1000)
        {
            row.Refuse("test_temp_c", "the test's temperature must be above absolute zero, and at most 1000 °C.");
        }

        return testC ?? headerC;
    }

    /// <summary>The column that the hours come from, or null.</summary>
    private string? ReadActualHours(TableRow row, RateStatement rate, long? samples)
    {
        var (hours, duration) = (cells.Positive(row, "hours"), cells.Positive(row, "duration_hours"));
        List<(string Column, double Hours)> stated = [];
        if (rate.ComponentHours is { } total)
        {
            stated.Add(("component_hours", total));
        }

        if (duration * samples is { } ofSample)
        {
            stated.Add(("duration_hours", ofSample));
        }

        if (hours is not null && (stated.Count == 0 || samples is not null))
        {
            var isOfEach = duration is null && cells.Has("sample_size") && !_hoursAreOfAll;
            if (isOfEach && samples is null)
            {
                row.Refuse("sample_size", "the other rows' hours are those of each device. Give the sample size.");
            }

            stated.Add(("hours", isOfEach ? hours.Value * (samples ?? 1) : hours.Value));
            cells.Remark(
                isOfEach
                    ? $"take {cells.Named("hours")} as the time of each device, times the sample size. "
                        + "If it is that of all, give --map component_hours=HEADER."
                    : $"take {cells.Named("hours")} as the time of all devices together. "
                        + "If it is that of each, give --map duration_hours=HEADER and a sample size."
            );
        }
        else if (hours is not null)
        {
            cells.Remark($"take their hours from {cells.Named(stated[0].Column)}: {cells.Named("hours")} is not used.");
        }

        if (stated.Count == 0)
        {
            if (duration is not null)
            {
                row.Refuse("duration_hours", "a duration needs the number of devices. Give a sample_size.");
            }

            return null;
        }

        var (column, taken) = stated[0];
        if (stated.Find(other => Math.Abs(other.Hours - taken) > Rounding * taken) is { Column: not null } rival)
        {
            row.Refuse(
                column,
                $"this gives {Figures.Number(taken)} component hours, and {cells.Named(rival.Column)} gives "
                    + $"{Figures.Number(rival.Hours)}. If one is converted to the use temperature already, give "
                    + "--map equivalent_hours=HEADER; or leave one unread with --map COLUMN="
            );
        }

        rate.ComponentHours = taken;
        return column;
    }
}
