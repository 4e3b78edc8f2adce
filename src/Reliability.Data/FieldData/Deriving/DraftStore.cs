using Reliability.Data.Rates;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// Stores the drafts that say something new, each linked to its jobs and to the derived rate that it revises.
/// </summary>
internal sealed class DraftStore
{
    private const string Provenance =
        "Derived from the team's own field returns and life tests by reldb field derive. "
        + "rel.rate_evidence links each rate to its import jobs.";

    private readonly Session _session;
    private readonly ILookup<(long? PartId, string? ComponentType), Stored> _earlier;
    private readonly bool _dryRun;

    private DraftStore(Session session, ILookup<(long?, string?), Stored> earlier, bool dryRun) =>
        (_session, _earlier, _dryRun) = (session, earlier, dryRun);

    /// <summary>The new drafts so far.</summary>
    public int DraftsStored { get; private set; }

    /// <summary>Has the code that writes drafts compiled on another core, while the evidence is read.</summary>
    public static void Preload() =>
        _ = SecondCore.Run(() =>
        {
            var rate = new Rate();
            _ = RateDraft.FingerprintOf(rate);
            _ = Json.WriteSparse<List<Rate>>([rate]);
        });

    public static async Task<DraftStore> OpenAsync(Session session, string purpose, bool dryRun)
    {
        await session.LockAsync("rates");
        return new DraftStore(session, await ReadDerivedAsync(session, purpose), dryRun);
    }

    /// <summary>Sorts out the drafts that are new. It needs no database, so it can run beside a store.</summary>
    public Batch Prepare(List<RateDraft> drafts)
    {
        var results = drafts.ConvertAll(draft => draft.Result);
        List<int> fresh = [];
        List<RateDraft> toStore = [];
        foreach (var (index, draft) in drafts.Index())
        {
            if (draft.Rate is not { } rate)
            {
                continue;
            }

            var siblings = _earlier[(rate.PartId, rate.ComponentType)]
                .Where(other => other.Basis == rate.Basis)
                .ToList();
            if (siblings.Find(other => other.Says(rate)) is { } same)
            {
                results[index] = results[index] with { RateId = same.Id, Status = same.Status };
                continue;
            }

            var revised = siblings.Find(other => other.Status == "approved")
                ?? siblings.Find(other => other.Status == "draft");
            fresh.Add(index);
            toStore.Add(draft with { Rate = rate with { SupersedesId = revised?.Id } });
        }

        return new Batch(results, fresh, toStore, Json.WriteSparse(toStore.ConvertAll(draft => draft.Rate!)));
    }

    /// <summary>The results of the batch, each with the stored rate that says it.</summary>
    public async Task<List<DerivedRate>> StoreAsync(Batch batch)
    {
        if (_dryRun || batch.Places.Count == 0)
        {
            return batch.Results;
        }

        foreach (var (index, id) in batch.Places.Zip(await InsertAsync(_session, batch)))
        {
            batch.Results[index] = batch.Results[index] with { RateId = id, Status = "draft" };
        }

        DraftsStored += batch.Places.Count;
        return batch.Results;
    }

    /// <summary>The derived rates of each part or type, newest first.</summary>
    private static async Task<ILookup<(long? PartId, string? ComponentType), Stored>> ReadDerivedAsync(
        Session session,
        string purpose
    )
    {
        var rates = await session.QueryAsync<Stored>(
            """
            SELECT x.id, x.part_id, x.component_type, x.basis, x.fingerprint, x.status, x.objection,
                   x.flag IS NOT NULL OR x.status = 'superseded'
                       OR (x.status = 'rejected' AND x.decision_reason LIKE 'revised by rate %')
                       OR (x.status = 'draft' AND EXISTS (
                           SELECT FROM data.rate o WHERE o.id = x.supersedes_id AND o.status = 'superseded' OFFSET 0)
                       ) AS is_spent,
                   CASE WHEN x.imported_from IS NOT NULL THEN to_json(x) END AS imported
            FROM data.rate x
            WHERE x.purpose = @purpose AND x.id = ANY (ARRAY(SELECT DISTINCT rate_id FROM data.rate_evidence))
            ORDER BY x.id DESC
            """,
            new { purpose }
        );
        return rates.ToLookup(rate => (rate.PartId, rate.ComponentType));
    }

    private static async Task<List<long>> InsertAsync(Session session, Batch batch)
    {
        await session.ExecuteAsync(
            """
            INSERT INTO data.source (name, title, provenance) VALUES (@Source, 'Own field data', @Provenance)
            ON CONFLICT DO NOTHING
            """,
            new { RateDraft.Source, Provenance }
        );
        var ids = await session.InsertJsonAsync<Rate, long>(batch.RatesJson);
        await session.InsertAsync<RateEvidence, long>(batch.Fresh.Zip(ids, LinksOf).SelectMany(links => links));
        return ids;
    }

    private static IEnumerable<RateEvidence> LinksOf(RateDraft draft, long rateId) =>
        draft.Jobs.Select(job => new RateEvidence
        {
            RateId = rateId,
            JobId = job.JobId,
            ComponentHours = job.Hours,
            Failures = job.Failures,
        });

    /// <param name="Results">One for each draft.</param>
    /// <param name="Places">Where in them the new drafts stand.</param>
    /// <param name="Fresh">The new drafts.</param>
    /// <param name="RatesJson">Their rates.</param>
    internal sealed record Batch(List<DerivedRate> Results, List<int> Places, List<RateDraft> Fresh, string RatesJson);

    private sealed record Stored(
        long Id,
        long? PartId,
        string? ComponentType,
        string Basis,
        string? Fingerprint,
        string Status,
        string? Objection,
        bool IsSpent,
        Rate? Imported
    )
    {
        // What a person has rejected or withdrawn stays so. A draft that the evidence now speaks for or against is made
        // anew. A rate that came with an export has the fingerprint of an import.
        public bool Says(Rate rate) =>
            (Imported is null ? Fingerprint : RateDraft.FingerprintOf(Imported)) == rate.Fingerprint
            && !IsSpent
            && (Status != "draft" || Objection is null == rate.Objection is null);
    }
}
