using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>Whether a rate is for a part, for a series or for a type.</summary>
internal static class RateSubject
{
    /// <summary>A part's id is 0 until the part is stored.</summary>
    public static void Settle(Rate rate, Part part, Place place, List<Problem> problems)
    {
        part.ComponentType = part.ComponentType.ToLowerInvariant();
        (rate.PartId, rate.ComponentType) = part.PartNumber.Length > 0 ? (0, null) : ((long?)null, part.ComponentType);
        if (rate.PartId is not null)
        {
            return;
        }

        if (rate.PartSeries is { } pattern)
        {
            rate.SeriesManufacturer ??= part.Manufacturer;
            if (SeriesPattern.Fault(pattern) is { } fault)
            {
                problems.Add(place.Problem($"{CellText.Quote(pattern)} {fault}", "part_series"));
            }
        }

        if (rate.ComponentType == "")
        {
            problems.Add(
                rate.PartSeries is null
                    ? place.Problem(
                        "the rate is for nothing. Give a part_number, or a component_type for a rate of a whole type.",
                        "part_number"
                    )
                    : place.Problem($"a series needs its type. {RateFile.TypeAdvice}", "component_type")
            );
            rate.ComponentType = "other";
        }
        else if (rate.PartSeries is null && (part.Manufacturer is not null || AttributesOf(part).Any()))
        {
            problems.Add(
                place.Problem(
                    "a rate without a part_number holds for every part of its type, whoever makes it. "
                        + "Give the part_number or a part_series, or clear the manufacturer and the other columns "
                        + "of a part.",
                    "part_number"
                )
            );
        }
    }

    /// <summary>Where a row may cover other parts than its author meant, or says what only a part can keep.</summary>
    public static IEnumerable<string> Doubts(List<NewRate> rows)
    {
        var ofSeries = rows.FindAll(row => row.Rate.PartSeries is not null);
        if (ofSeries.Find(row => !SeriesPattern.HasWildcard(row.Rate.PartSeries!))?.Rate.PartSeries is { } plain)
        {
            yield return $"A part_series without a wildcard, such as {CellText.Quote(plain)}, covers only that very "
                + $"number. For its ordering codes too, write {plain}*, or read the column as base_number.";
        }

        if (ofSeries.SelectMany(row => AttributesOf(row.Part)).Distinct().ToList() is [_, ..] attributes)
        {
            yield return "A series keeps no attributes of a part, so these are not used: "
                + $"{string.Join(", ", attributes)}. A line or a stored part can state them.";
        }

        if (rows.Find(row => row.Part.PartNumber.AsSpan().ContainsAny("*?†‡"))?.Part.PartNumber is { } marked)
        {
            yield return $"A part_number such as {CellText.Quote(marked)} is taken letter for letter. "
                + "Remove a footnote mark; for a pattern, read the column as part_series.";
        }
    }

    private static IEnumerable<string> AttributesOf(Part part) =>
        from property in RowBinder<Part>.Properties
        where property.Column.Name is not ("part_number" or "manufacturer" or "component_type" or "description")
        where property.Get(part) is not (null or string[] { Length: 0 })
        select property.Column.Name;
}
