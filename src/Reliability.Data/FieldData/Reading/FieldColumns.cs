using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>Gives a file the columns of its kind.</summary>
internal static class FieldColumns
{
    private static readonly Dictionary<string, Column[]> ByKind = new()
    {
        ["totals"] = RecordColumns.Totals,
        ["lifetimes"] = RecordColumns.Lifetimes,
        ["chart"] = RecordColumns.Chart,
        ["units"] = FleetColumns.Units,
        ["returns"] = FleetColumns.Returns,
    };

    public static IEnumerable<string> Kinds => ByKind.Keys;

    /// <summary>Opens a file as one kind. <c>--map</c> may call a column by any of its headers.</summary>
    /// <param name="source">The file.</param>
    /// <param name="kind">The kind.</param>
    /// <param name="options">What the user said.</param>
    /// <param name="onTrial">Whether missing columns, and a <c>--map</c> for another kind, are let pass.</param>
    public static Table Open(TableSource source, string kind, TableOptions options, bool onTrial = false)
    {
        var columns = ByKind.GetValueOrDefault(kind)
            ?? throw new RefusedException($"Unknown kind \"{kind}\". Use one of {string.Join(", ", Kinds)}.");
        var map = new Dictionary<string, string>();
        foreach (var (name, header) in options.Map)
        {
            var key = CellText.Key(name);
            var column = Array.Find(columns, column => CellText.Key(column.Name) == key)
                ?? Array.Find(columns, column => column.Aliases.Any(alias => CellText.Key(alias) == key));
            if (column is not null || !onTrial)
            {
                map[column?.Name ?? name] = header;
            }
        }

        // Hours win over days, unless the user has picked the days.
        if (kind is "totals" or "lifetimes" && map.GetValueOrDefault(columns[1].Name) is { Length: > 0 })
        {
            map.TryAdd(columns[0].Name, "");
        }

        options = options with { Map = map, MaxBytes = long.MaxValue };
        var trial = Table.Open(source, Array.ConvertAll(columns, column => column with { Required = false }), options);
        if (onTrial)
        {
            return trial;
        }

        // "Time (days)" is calendar time, to which the hours a day apply.
        if (
            kind is "totals" or "lifetimes"
            && !trial.Has(columns[1].Name)
            && trial.HeaderUnit(columns[0].Name) is { } unit
            && Units.Conversion(unit, "h")?.Times % 24 == 0
        )
        {
            (map[columns[1].Name], map[columns[0].Name]) = (trial.Mapping[columns[0].Name], "");
        }

        // Days say what they are, and a bare "time" may as well be seconds.
        if (
            kind is "totals" or "lifetimes"
            && trial.Has(columns[1].Name)
            && RecordColumns.NamesNoUnit(trial.Mapping.GetValueOrDefault(columns[0].Name, ""))
        )
        {
            map.TryAdd(columns[0].Name, "");
        }

        // In statistics programs, a bare "Frequency" is the number of units, not that of a crystal.
        if (
            kind == "lifetimes"
            && !trial.Has("count")
            && !map.ContainsKey("frequency_hz")
            && trial.Mapping.GetValueOrDefault("frequency_hz") is { } frequency
            && CellText.Key(frequency) == "frequency"
        )
        {
            map.TryAdd("count", frequency);
        }

        // The corner of a chart is often labelled for both its axes.
        if (
            kind == "chart"
            && !trial.Has("ship_month")
            && trial.UnmappedHeaders.Contains(trial.Headers[0])
            && DateText.Parse(trial.Headers[0]) == default
        )
        {
            map.TryAdd("ship_month", trial.Headers[0]);
        }

        return Table.Open(
            source,
            columns,
            kind == "chart"
                ? options with
                {
                    DateOrder = options.DateOrder ?? ChartFile.OrderOf(trial.Headers),
                }
                : options
        );
    }
}
