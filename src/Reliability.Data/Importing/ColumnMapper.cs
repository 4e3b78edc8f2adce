namespace Reliability.Data.Importing;

/// <summary>Where a column is in a table.</summary>
/// <param name="Column">The column.</param>
/// <param name="Index">Its place among the cells, from 0.</param>
/// <param name="HeaderUnit">The unit that its header gives.</param>
/// <param name="Scale">The factor that its header gives.</param>
/// <param name="Conditions">The conditions that its header states. Null: none.</param>
internal sealed record MappedColumn(
    Column Column,
    int Index,
    string? HeaderUnit,
    double Scale = 1,
    HeaderConditions? Conditions = null
)
{
    /// <summary>The header's unit and scale together. Null where the unit does not fit the column.</summary>
    public UnitConversion? Conversion { get; } =
        Units.Conversion(
            Column.Unit == Column.AnyUnit || HeaderUnit is null || HeaderMatcher.IsFiller(HeaderUnit) ? "" : HeaderUnit,
            Column.Unit
        )
            is { } unit
            ? unit with
            {
                Times = unit.Times * Scale,
            }
            : null;

    public static MappedColumn At(int index, HeaderMatch match) =>
        new(match.Column, index, match.Unit, match.Scale, match.Conditions);
}

/// <summary>Whether the header at <paramref name="index"/> really holds the column that its name suggests.</summary>
internal delegate bool HeaderCheck(TableLayout layout, int index, HeaderMatch match);

/// <summary>Gives each column its header: those of --map first, then own names, then aliases.</summary>
internal sealed class ColumnMapper
{
    private readonly TableSource source;
    private readonly TableLayout layout;
    private readonly IReadOnlyList<Column> columns;
    private readonly Dictionary<string, MappedColumn> mapped = [];
    private readonly HashSet<string> settled = [];
    private readonly List<Problem> problems = [];

    private ColumnMapper(TableSource source, TableLayout layout, IReadOnlyList<Column> columns) =>
        (this.source, this.layout, this.columns) = (source, layout, columns);

    private string KnownHeaders =>
        string.Join(", ", layout.Headers.Where(header => header.Length > 0).Take(40).Select(CellText.Quote));

    public static Dictionary<string, MappedColumn> Map(
        TableSource source,
        TableLayout layout,
        IReadOnlyList<Column> columns,
        TableOptions options,
        HeaderMatcher matcher,
        HeaderCheck? check,
        ICollection<string> warnings
    )
    {
        var mapper = new ColumnMapper(source, layout, columns);
        mapper.MapAsAsked(options);
        mapper.MapByName(matcher, check);
        mapper.CheckUnits();
        mapper.CheckConditions(warnings);
        mapper.CheckRequired();
        RefusedException.ThrowIfAny(mapper.problems);
        return mapper.mapped;
    }

    private void MapAsAsked(TableOptions options)
    {
        var headers = layout.Headers;
        foreach (var (name, header) in options.Map)
        {
            if (columns.FirstOrDefault(column => CellText.Key(column.Name) == CellText.Key(name)) is not { } column)
            {
                Refuse(
                    $"--map {name}: there is no such column. "
                        + $"Use one of: {string.Join(", ", columns.Select(column => column.Name))}."
                );
            }
            else if (settled.Add(column.Name) && header.Length > 0)
            {
                var index = Array.IndexOf(headers, header) is >= 0 and var exact
                    ? exact
                    : Array.FindIndex(headers, other => CellText.Key(other) == CellText.Key(header));

                // Two columns under one header can be told apart only by their number.
                if (index < 0 && header is ['#', .. var digits] && int.TryParse(digits, out var number))
                {
                    index = number <= headers.Length ? number - 1 : -1;
                }

                if (index < 0)
                {
                    Refuse($"--map {name}={header}: there is no such header. The headers are {KnownHeaders}.");
                    continue;
                }

                mapped[column.Name] = MappedColumn.At(index, HeaderMatcher.Read(headers[index], column));
            }
        }
    }

    private void MapByName(HeaderMatcher matcher, HeaderCheck? check)
    {
        var headers = layout.Headers;
        var chosen = mapped.Values.Select(column => column.Index).ToHashSet();
        var candidates = headers
            .SelectMany((header, index) => matcher.Match(header).Select(match => new Candidate(index, match)))
            .Where(candidate => !settled.Contains(candidate.Match.Column.Name) && !chosen.Contains(candidate.Index))
            .Where(candidate => check?.Invoke(layout, candidate.Index, candidate.Match) ?? true)
            .OrderBy(candidate => candidate.Match.Rank);
        Dictionary<string, int> rankByName = [];
        foreach (var (index, match) in candidates)
        {
            var name = match.Column.Name;
            if (!mapped.ContainsKey(name) && chosen.Add(index))
            {
                (mapped[name], rankByName[name]) = (MappedColumn.At(index, match), match.Rank);
            }
            else if (
                !chosen.Contains(index)
                && rankByName[name] == match.Rank
                && (check is null || headers[index] == name)
                && layout.Body.Any(row => row[index].Length > 0 && row[index] != row[mapped[name].Index])
            )
            {
                Refuse(
                    $"two headers stand for {name} and their cells differ. "
                        + $"Remove or rename one, or choose with --map {name}=HEADER, "
                        + $"or by its place: #{mapped[name].Index + 1} or #{index + 1}.",
                    headers[index]
                );
            }
        }
    }

    private void CheckUnits()
    {
        foreach (var column in mapped.Values.Where(column => column.Conversion is null))
        {
            var wanted = column.Column.Unit is { } unit ? $"is in {unit}" : "is a plain number";
            Refuse(
                $"{column.Column.Name} {wanted}, and the header says {CellText.Quote(column.HeaderUnit!)}. "
                    + "Correct the header: give one unit, in brackets, or leave the unit out.",
                layout.Headers[column.Index]
            );
        }
    }

    private void CheckConditions(ICollection<string> warnings)
    {
        foreach (var (column, index, _, _, conditions) in mapped.Values)
        {
            if (conditions is null)
            {
                continue;
            }

            var header = layout.Headers[index];
            if ((conditions.Repeated & column.HeaderMayState) is not HeaderStates.Nothing and var repeated)
            {
                Refuse(
                    $"the header states more than one {NameOf(repeated)}. Keep the one at which its cells hold.",
                    header
                );
            }

            var unused = conditions.Stated & ~column.HeaderMayState;
            var afterAt = HeaderConditions.Split(header).Name.Split('@', 2).ElementAtOrDefault(1)?.Trim();
            if (unused != HeaderStates.Nothing || afterAt is not null)
            {
                var what = unused != HeaderStates.Nothing ? NameOf(unused) : $"condition {CellText.Quote(afterAt!)}";
                warnings.Add(
                    $"{source.Name}: the {what} in the header {CellText.Quote(header)} is not used: "
                        + $"{column.Name} is read as if it stated none."
                );
            }
        }

        static string NameOf(HeaderStates states) =>
            states.HasFlag(HeaderStates.Temperature) ? "temperature"
            : states.HasFlag(HeaderStates.Confidence) ? "percentage"
            : "activation energy";
    }

    private void CheckRequired()
    {
        foreach (var column in columns.Where(column => column.Required && !mapped.ContainsKey(column.Name)))
        {
            Refuse(
                $"the column {column.Name} is missing. "
                    + $"Add it, or name its header with --map {column.Name}=HEADER. The headers are {KnownHeaders}."
            );
        }
    }

    private void Refuse(string message, string? header = null) =>
        problems.Add(new Problem(message, source.Name, layout.HeaderRows[0].Number, header));

    private sealed record Candidate(int Index, HeaderMatch Match);
}
