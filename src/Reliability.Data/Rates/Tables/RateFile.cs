using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>Reads a rate file: our own format, or a manufacturer's table as it is published.</summary>
internal static class RateFile
{
    public const string TypeAdvice = "Give --set component_type=CODE; see reldb types list.";

    private static readonly (string Column, string Advice)[] Origin =
    [
        ("source_class", "--set source_class=CLASS: manufacturer, user or handbook"),
        ("source", "--set source=NAME, such as the report's title"),
        ("originator", "--set originator=NAME: who published the figures"),
        ("issued_on", "--set issued_on=DATE, such as 2026-03-31"),
    ];

    private static readonly string[] PartColumns = ["part_number", "part_series", "base_number", "series"];

    public static ImportedRows<NewRate> Read(
        TableSource source,
        TableOptions? options,
        IReadOnlyDictionary<string, string>? set = null
    )
    {
        options = WithMtbfApart(options ?? new());
        var given = new GivenValues(set ?? new Dictionary<string, string>(), options);
        var table = Table.Open(source, RateColumns.All, options);
        var cells = new RateCells(table, given);
        RefuseWhatIsMissing(cells, given);

        var read = ImportedRows.Read(table, new RateRowReader(cells).Read);
        var kept = read.Rows.Zip(read.Places).Where(row => row.First is not null).ToList();
        return new ImportedRows<NewRate>(
            read.File,
            kept.ConvertAll(row => row.First!),
            kept.ConvertAll(row => row.Second),
            read.Mapping,
            [.. read.Warnings, .. given.Account(table), .. cells.Remarks]
        );
    }

    /// <summary>
    /// An MTBF that is mapped to the figure keeps its own units and scales, which are those of a time.
    /// </summary>
    private static TableOptions WithMtbfApart(TableOptions options)
    {
        Dictionary<string, string> map = [];
        foreach (var (name, header) in options.Map)
        {
            var key = CellText.Key(name);
            var isMtbf = key == CellText.Key(RateColumns.Figure) && FigureHeader.NamesMtbf(header);
            map[isMtbf || key is "mtbf" or "mttf" ? RateColumns.Mtbf : name] = header;
            if (isMtbf)
            {
                map[name] = "";
            }
        }

        return options with
        {
            Map = map,
        };
    }

    /// <summary>One refusal names all that the file lacks, each with its option.</summary>
    private static void RefuseWhatIsMissing(RateCells cells, GivenValues given)
    {
        var table = cells.Table;
        List<string> missing =
        [
            .. from needed in Origin
            where !cells.Has(needed.Column) && (needed.Column != "issued_on" || !IsHandbook(table, given))
            select $"the column {needed.Column} is missing. Give {needed.Advice}.",
        ];

        // With an unread column, a type from --set does not show that the rates are for that whole type.
        var namesParts = PartColumns.Any(cells.Has);
        var isForTypes =
            table.Has("component_type")
            || (
                given.Has("component_type")
                && (table.UnmappedHeaders.Count == 0 || table.Options.Map.ContainsKey("part_number"))
            );
        if (!namesParts && !isForTypes)
        {
            missing.Add(
                "no column names the parts. Give --map part_number=HEADER, or --set part_number=NUMBER. "
                    + "For a rate of a whole type, give --map part_number= and --set component_type=CODE."
            );
        }

        var hasEvidence = TestHours.Columns.Any(cells.Has) && cells.Has("failures");
        if (!cells.Has(RateColumns.Figure) && !cells.Has(RateColumns.Mtbf) && !hasEvidence)
        {
            missing.Add(
                "there is no figure. Give --map failure_rate=HEADER, "
                    + "or --map component_hours=HEADER and --map failures=HEADER."
            );
        }

        if (missing.Count == 0)
        {
            return;
        }

        if (namesParts && !cells.Has("component_type"))
        {
            missing.Add($"the column component_type is missing, which a part needs unless it is stored. {TypeAdvice}");
        }

        if (!StatesTemperature(cells))
        {
            missing.Add(
                "no temperature is stated, so the figures would be taken to hold at their type's reference. "
                    + "If the source names one, give --set stated_at_c=CELSIUS; most hold at 55 °C."
            );
        }

        if (table.UnmappedHeaders.Count > 0)
        {
            var unread = string.Join(", ", table.UnmappedHeaders.Take(40).Select(CellText.Quote));
            missing.Add($"these headers are not read: {unread}. To read one, give --map COLUMN=HEADER.");
        }

        throw new RefusedException([.. missing.Select(message => new Problem(message, table.Name))]);
    }

    private static bool IsHandbook(Table table, GivenValues given) =>
        table.Rows.All(row =>
            "handbook".Equals(
                row.Text("source_class") ?? given.Text("source_class"),
                StringComparison.OrdinalIgnoreCase
            )
        );

    private static bool StatesTemperature(RateCells cells) =>
        cells.Has("stated_at_c")
        || cells.Has("stated_ambient_c")
        || cells.Has("theta_ref_c")
        || cells.Has("test_temp_c")
        || cells.Table.Mapping.Keys.Any(column => cells.Table.HeaderConditions(column).TemperatureC is not null);
}
