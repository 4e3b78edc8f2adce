using Reliability.Data.Rates;
using Reliability.Data.Storage;

namespace Reliability.Data.Seeding;

/// <summary>
/// A row of <c>seed-data/handbooks/sources.csv</c>. The rows' order is the default order of preference.
/// </summary>
internal sealed record ShippedSource
{
    public string Name { get; set; } = "";

    public string? Title { get; set; }

    public string? Provenance { get; set; }

    public string Originator { get; set; } = "";

    public DateOnly? IssuedOn { get; set; }

    public string? FailureCriterion { get; set; }

    public double? IntervalFromHours { get; set; }

    public bool? OnlyIfNamed { get; set; }

    public string? Caveat { get; set; }
}

/// <summary>One printed figure of a handbook, and the types that take it.</summary>
internal sealed record HandbookEntry
{
    public string Item { get; set; } = "";

    public string Place { get; set; } = "";

    public string[] Types { get; set; } = [];

    /// <summary>Types that the handbook lacks, and for which this is its nearest figure.</summary>
    public string[] NearestFor { get; set; } = [];

    public double FailureRate { get; set; }

    /// <summary>The part of the printed figure that one component takes: half, for a mated pair.</summary>
    public double Share { get; set; } = 1;

    public string? Unit { get; set; }

    public string? Per { get; set; }

    public double? ThetaRefC { get; set; }

    public double? StatedAmbientC { get; set; }

    public double? VoltageRatio { get; set; }

    public double? CurrentRatio { get; set; }

    public string? Supply { get; set; }

    public long? SizeAbove { get; set; }

    public long? SizeUpTo { get; set; }

    public string? Variant { get; set; }

    public bool Provisional { get; set; }

    public bool? IncludesAttachment { get; set; }

    public string? StressModel { get; set; }

    public string? Note { get; set; }
}

/// <summary>
/// Stores the shipped rates. Each figure becomes a rate of every type that it lists, never of a family,
/// so that handbooks tie on narrowness and the policy's order decides between them.
/// </summary>
internal static class HandbookRates
{
    public static async Task SeedAsync(Session session, IEnumerable<ShippedSource> sources)
    {
        var stored = (
            await session.QueryAsync<Rate>(
                "SELECT DISTINCT ON (seed_key) * FROM data.rate WHERE seed_key IS NOT NULL ORDER BY seed_key, id DESC"
            )
        ).ToDictionary(rate => rate.SeedKey!);
        var shipped = sources
            .SelectMany(source =>
                SeedFiles
                    .Read<HandbookEntry>($"handbooks/{source.Name}.csv")
                    .SelectMany(entry =>
                        entry.Types.Concat(entry.NearestFor).Select(type => ToRate(source, entry, type))
                    )
            )
            .ToList();

        // A corrected figure revises the old one, unless the team has withdrawn or revised that itself.
        await session.InsertAsync<Rate, long>(
            from rate in shipped
            let old = stored.GetValueOrDefault(rate.SeedKey!)
            where old is null || (old.Status == "approved" && old.Fingerprint != rate.Fingerprint)
            select rate with
            {
                SupersedesId = old?.Id,
            }
        );

        // The mark is no part of what a rate states, so a stored rate gets it and keeps its number.
        await session.ExecuteAsync(
            """
            UPDATE data.rate SET is_nearest = nullif(seed_key = ANY (@keys), false)
            WHERE status = 'approved' AND seed_key IS NOT NULL AND (is_nearest IS TRUE) <> (seed_key = ANY (@keys))
            """,
            new { keys = shipped.Where(rate => rate.IsNearest == true).Select(rate => rate.SeedKey).ToArray() }
        );
        await session.ExecuteAsync(
            """
            UPDATE data.rate SET status = 'withdrawn', retirement_reason = 'no longer shipped'
            WHERE status = 'approved' AND seed_key <> ALL (@keys)
            """,
            new { keys = shipped.Select(rate => rate.SeedKey).ToArray() }
        );
    }

    private static Rate ToRate(ShippedSource source, HandbookEntry entry, string type)
    {
        string?[] notes =
        [
            entry.Note,
            entry.NearestFor.Contains(type) ? $"no figure for this type, so that for {entry.Item} is used" : null,
        ];
        var note = string.Join("; ", notes.OfType<string>());
        var rate = Json.Recast<Rate>(entry) with
        {
            ComponentType = type,
            FailureRate = entry.FailureRate * entry.Share,
            SourceClass = "handbook",
            Basis = "handbook",
            Source = source.Name,
            Originator = source.Originator,
            IssuedOn = source.IssuedOn,
            FailureCriterion = source.FailureCriterion,
            IntervalFromHours = source.IntervalFromHours,
            CalculationReference = $"{entry.Place}: {entry.Item}",
            Note = note.Length > 0 ? $"{source.Name}: {note}" : null,
        };
        return rate with
        {
            Fingerprint = RateFingerprint.Of(rate),
            SeedKey = $"{source.Name}|{entry.Item}|{type}|{entry.SizeAbove}",
            IsNearest = entry.NearestFor.Contains(type) ? true : null,
            Status = "approved",
            DecisionReason = "ships with the product",
        };
    }
}
