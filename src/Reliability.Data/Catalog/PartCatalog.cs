using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Catalog;

/// <summary>Lists parts, and imports their attributes and failure-mode shares.</summary>
public sealed class PartCatalog(ReliabilityDatabase database)
{
    internal static readonly Column[] ModeColumns =
    [
        new("manufacturer"),
        new("part_number") { Required = true },
        .. RowBinder<PartModeShare>.Columns,
    ];

    /// <param name="search">Text within a number, the manufacturer or the description.</param>
    /// <param name="componentType">A type, with the types under it.</param>
    /// <param name="after">Only parts with a greater id: the last id of the page before.</param>
    /// <param name="limit">The most parts to give.</param>
    /// <param name="cancellation">Cancels the query.</param>
    public Task<List<Part>> ListAsync(
        string? search = null,
        string? componentType = null,
        long? after = null,
        int? limit = null,
        CancellationToken cancellation = default
    ) =>
        database.ReadAsync(
            session =>
                session.QueryAsync<Part>(
                    """
                    SELECT * FROM data.part
                    WHERE id > coalesce(@after::bigint, 0)
                      AND (@componentType::text IS NULL
                           OR starts_with(component_type || '.', lower(@componentType) || '.'))
                      AND (@search::text IS NULL
                           OR strpos(lower(concat_ws(' ', part_number, in_house_number,
                                                     array_to_string(alternative_numbers, ' '),
                                                     manufacturer, description)),
                                     lower(@search)) > 0)
                    ORDER BY id
                    LIMIT @limit
                    """,
                    new
                    {
                        search,
                        componentType,
                        after,
                        limit,
                    }
                ),
            cancellation
        );

    /// <summary>Creates parts and changes stored ones. An empty cell leaves the stored value as it is.</summary>
    public Task<ImportReport> ImportAsync(
        TableSource source,
        TableOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        database.WriteAsync($"import of {source.Name}", session => ImportAsync(session, source, options), cancellation);

    /// <summary>Replaces the failure-mode shares of the stored parts that the file names.</summary>
    public Task<ImportReport> ImportModesAsync(
        TableSource source,
        TableOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        database.WriteAsync(
            $"import of {source.Name}",
            session => ImportModesAsync(session, source, options),
            cancellation
        );

    internal static async Task<ImportReport> ImportAsync(Session session, TableSource source, TableOptions? options)
    {
        var file = ImportedRows.Read(Table.Open(source, RowBinder<Part>.Columns, options), row =>
        {
            var part = RowBinder<Part>.Read(row);
            if (row.Text("part_number") is null)
            {
                row.Refuse("part_number", "there is no part number. Fill it in.");
            }

            return part with
            {
                ComponentType = part.ComponentType.ToLowerInvariant(),
            };
        });
        var store = new PartStore(session, PartUse.Replace, file.Warnings);
        await store.StoreAsync(file.Rows, index => file.Places[index]);
        return file.Report(store.Written);
    }

    internal static async Task<ImportReport> ImportModesAsync(
        Session session,
        TableSource source,
        TableOptions? options
    )
    {
        var file = ImportedRows.Read(Table.Open(source, ModeColumns, options), row =>
            (
                Number: row.Text("part_number"),
                Maker: row.Text("manufacturer"),
                Share: RowBinder<PartModeShare>.Read(row)
            )
        );
        var problems = new List<Problem>();
        var seen = new HashSet<(long, string)>();
        foreach (var ((number, maker, share), place) in file.Rows.Zip(file.Places))
        {
            share.PartId = await FindAsync(session, number, maker, place);
            share.Mode = share.Mode.ToLowerInvariant();
            if (!seen.Add((share.PartId, share.Mode)))
            {
                problems.Add(place.Problem("the part has this mode twice. Keep one row.", "mode"));
            }
        }

        RefusedException.ThrowIfAny(problems);
        var shares = file.Rows.ConvertAll(row => row.Share);
        await session.DeleteOthersAsync(shares, ["part_id"]);
        return file.Report(await session.UpsertAsync(shares));
    }

    /// <summary>The id of a stored part. The transaction ends where there is none.</summary>
    internal static async Task<long> FindAsync(Session session, string? number, string? manufacturer, Place place)
    {
        try
        {
            return await session.ScalarAsync<long>(
                "SELECT rel.find_part(@number, @manufacturer)",
                new { number, manufacturer }
            );
        }
        catch (Npgsql.PostgresException error) when (place.File is not null && error.SqlState is "RL001" or "RL002")
        {
            throw new RefusedException(place.Problem(error.MessageText, "part_number"));
        }
    }
}
