using System.Text.Json.Nodes;

namespace Reliability.Data.Rates;

/// <summary>Which rates to list. Every condition that is set must hold.</summary>
public sealed record RateFilter
{
    /// <summary>Text within a part's numbers, manufacturer or description, a type, a source or an originator.</summary>
    public string? Search { get; init; }

    /// <summary>Any number of the part, in any case.</summary>
    public string? PartNumber { get; init; }

    public long? PartId { get; init; }

    public string? Manufacturer { get; init; }

    /// <summary>A type, with the types under it.</summary>
    public string? ComponentType { get; init; }

    /// <summary>An IEC 61360 class, with the classes under it.</summary>
    public string? IecClass { get; init; }

    public string? Source { get; init; }

    public string? SourceClass { get; init; }

    public string? Basis { get; init; }

    public string? Status { get; init; }

    public string? Environment { get; init; }

    /// <summary>Text within the technology, housing, compliance, manufacturing notes or function.</summary>
    public string? Attribute { get; init; }

    /// <summary>Only rates with a greater id: the last id of the page before.</summary>
    public long? After { get; init; }

    public int? Limit { get; init; }
}

/// <summary>Reads <c>rel.failure_rate_catalog</c>. A row is a JSON object with the view's columns.</summary>
public sealed class RateCatalog(ReliabilityDatabase database)
{
    public Task<List<JsonObject>> ListAsync(RateFilter filter, CancellationToken cancellation = default)
    {
        var catalog = filter.IecClass is null ? "rel.failure_rate_catalog" : "rel.catalog_in_class(@IecClass)";
        var select = $"""
            SELECT * FROM {catalog}
            WHERE rate_id > coalesce(@After::bigint, 0)
              AND (@PartId::bigint IS NULL OR part_id = @PartId)
              AND (@PartNumber::text IS NULL OR part_id = ANY (ARRAY(
                       SELECT part_id FROM data.part_alias WHERE number_key = lower(btrim(@PartNumber)))))
              AND (@Manufacturer::text IS NULL OR lower(manufacturer) = lower(btrim(@Manufacturer)))
              AND (@ComponentType::text IS NULL OR starts_with(component_type || '.', lower(@ComponentType) || '.'))
              AND (@Source::text IS NULL OR source = @Source)
              AND (@SourceClass::text IS NULL OR source_class = @SourceClass)
              AND (@Basis::text IS NULL OR basis = @Basis)
              AND (@Status::text IS NULL OR status = @Status)
              AND (@Environment::text IS NULL OR lower(environment) = lower(@Environment))
              AND (@Attribute::text IS NULL
                   OR strpos(lower(concat_ws(' ', technology, housing, compliance, manufacturing_notes, function)),
                             lower(@Attribute)) > 0)
              AND (@Search::text IS NULL
                   OR strpos(lower(concat_ws(' ', part_number, in_house_number, part_series, series_manufacturer,
                                             array_to_string(alternative_numbers, ' '),
                                             manufacturer, description, component_type, source, originator)),
                             lower(@Search)) > 0)
            ORDER BY rate_id
            LIMIT @Limit
            """;
        return database.ReadAsync(session => session.QueryAsync<JsonObject>(select, filter), cancellation);
    }

    public Task<JsonObject> GetAsync(long id, CancellationToken cancellation = default) =>
        database.ReadLatestAsync(
            async session =>
                (
                    await session.QueryAsync<JsonObject>(
                        "SELECT * FROM rel.failure_rate_catalog WHERE rate_id = @id",
                        new { id }
                    )
                ).SingleOrDefault() ?? throw NoSuchRate(id),
            cancellation
        );

    internal static NotFoundException NoSuchRate(long id) => new($"There is no rate {id}. See reldb rates list.");
}
