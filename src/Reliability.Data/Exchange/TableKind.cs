using System.Text.Json;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Seeding;

/// <summary>
/// A table of models or settings that is filled from files: the shipped ones, and a team's own in the same format.
/// </summary>
public abstract class TableKind(string name)
{
    /// <summary>The word for it on the command line, and the name of its file.</summary>
    public string Name => name;

    public abstract IReadOnlyList<Column> Columns { get; }

    /// <summary>
    /// Stores a team's rows. A row with the key of a stored one replaces it; the history keeps the old one.
    /// </summary>
    internal abstract Task<ImportReport> ImportAsync(Session session, TableSource source, TableOptions? options);

    internal abstract Task SeedAsync(Session session);

    /// <summary>The rows in the import format.</summary>
    internal abstract Task<Sheet> ExportAsync(Session session, bool withShipped);
}

/// <param name="name">See <see cref="TableKind.Name"/>.</param>
/// <param name="seedFolder">The folder under <c>seed-data</c> that has its file. Null where nothing ships.</param>
/// <param name="group">
/// Columns that tie rows into a set, such as one factor table. A set is replaced as a whole.
/// </param>
internal sealed class TableKind<T>(string name, string? seedFolder, params string[] group) : TableKind(name)
    where T : class, new()
{
    private static readonly TableMap Map = TableMap.Of(typeof(T));
    private static readonly bool Ships = typeof(T).GetProperty(nameof(ReferenceData.IsShipped)) is not null;

    public override IReadOnlyList<Column> Columns => RowBinder<T>.Columns;

    /// <summary>Further checks of one row.</summary>
    public Func<T, IEnumerable<Problem>>? Check { get; init; }

    /// <summary>Checks of one row against all those of its file.</summary>
    public Func<T, IReadOnlyList<T>, IEnumerable<Problem>>? CheckAmong { get; init; }

    internal override async Task<ImportReport> ImportAsync(Session session, TableSource source, TableOptions? options)
    {
        var file = ImportedRows.Read<T>(source, options);
        var problems = await session.FindProblemsAsync<T>(file.Rows, index => file.Places[index]);
        var firstWithKey = new Dictionary<string, Place>();
        foreach (var (row, place) in file.Rows.Zip(file.Places))
        {
            var json = JsonSerializer.SerializeToElement(row, Json.Options);
            var key = string.Join('\n', Map.Keys.Select(column => json.GetProperty(column)));
            if (!firstWithKey.TryAdd(key, place))
            {
                problems.Add(
                    place.Problem(
                        $"row {firstWithKey[key].Row} has the same {string.Join(", ", Map.Keys)}. Keep one of them."
                    )
                );
            }

            problems.AddRange(
                (Check?.Invoke(row) ?? [])
                    .Concat(CheckAmong?.Invoke(row, file.Rows) ?? [])
                    .Select(problem => place.Problem(problem.Message, problem.Column))
            );
        }

        RefusedException.ThrowIfAny(problems);
        await session.LockAsync(Map.Name);
        if (group.Length > 0)
        {
            await session.DeleteOthersAsync(file.Rows, group);
        }

        return file.Report(await session.UpsertAsync(file.Rows));
    }

    internal override async Task SeedAsync(Session session)
    {
        if (seedFolder is not null)
        {
            var sameSet = $"({TableMap.List(group, "o.")}) = ({TableMap.List(group, "n.")})";
            var teamHasSet =
                group.Length == 0
                    ? "false"
                    : $"EXISTS (SELECT FROM data.{Map.Name} o WHERE NOT o.is_shipped AND {sameSet})";
            await session.UpsertAsync(
                SeedFiles.Read<T>($"{seedFolder}/{Name}.csv"),
                mayUpdate: "t.is_shipped",
                mayInsert: $"NOT {teamHasSet}"
            );
        }
    }

    internal override async Task<Sheet> ExportAsync(Session session, bool withShipped)
    {
        var own =
            !Ships || withShipped ? "true"
            : group.Length == 0 ? "NOT is_shipped"
            : $"({TableMap.List(group)}) IN (SELECT {TableMap.List(group)} FROM data.{Map.Name} WHERE NOT is_shipped)";
        var rows = await session.QueryAsync<T>(
            $"SELECT * FROM data.{Map.Name} WHERE {own} ORDER BY {TableMap.List(Map.Keys)}"
        );
        return new Sheet(Name, [.. Columns.Select(column => column.Name)], rows.ConvertAll(RowBinder<T>.Values));
    }
}
