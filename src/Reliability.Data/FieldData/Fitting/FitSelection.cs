using Reliability.Data.Catalog;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>The options of a fit, with their names looked up.</summary>
internal sealed record FitSelection(FitOptions Options, Counting Counting, long? PartId, string? ComponentType)
{
    public bool NamesParts => PartId is not null || ComponentType is not null;

    public static async Task<FitSelection> OfAsync(Session session, FitOptions options)
    {
        var type = options.ComponentType?.ToLowerInvariant();
        var types = type is null ? [] : await session.ColumnAsync<string>("SELECT code FROM data.component_type");
        if (type is not null && !types.Contains(type))
        {
            throw new NotFoundException($"There is no type \"{type}\". {Spelling.Suggest(type, types)}");
        }

        long? partId = options.PartNumber is null
            ? null
            : await PartCatalog.FindAsync(session, options.PartNumber, options.Manufacturer, default);
        return new FitSelection(options, Counting.Of(options.Purpose, null), partId, type);
    }

    public bool Takes(long? partId, string? componentType) =>
        (PartId is null || PartId == partId)
        && (ComponentType is null || Catalog.ComponentType.IsWithin(componentType, ComponentType));
}
