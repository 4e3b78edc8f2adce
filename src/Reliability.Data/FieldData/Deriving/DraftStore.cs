using Reliability.Data.Rates;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>Stores the drafts that say something new, each linked to its jobs and to the derived rate that it revises.</summary>
internal static class DraftStore
{
    private const string Provenance =
        "Derived from the team's own field returns and life tests by reldb field derive. rel.rate_evidence links each rate to its import jobs.";

    public static async Task<(List<DerivedRate> Results, int Stored)> StoreAsync(
        Session session,
        List<RateDraft> drafts,
        string purpose,
        bool dryRun
    )
    {
        await session.LockAsync("rates");
        var earlier = (
            await session.QueryAsync<Stored>(
                """
                SELECT x.id, x.part_id, x.component_type, x.fingerprint, x.status, x.objection,
                       x.flag IS NOT NULL OR x.status = 'superseded' OR (x.status = 'rejected' AND x.decision_reason LIKE 'revised by rate %')
                           OR (x.status = 'draft' AND EXISTS (SELECT FROM data.rate o WHERE o.id = x.supersedes_id AND o.status = 'superseded')) AS is_spent
                FROM data.rate x WHERE x.purpose = @purpose AND x.id IN (SELECT rate_id FROM data.rate_evidence) ORDER BY x.id DESC
                """,
                new { purpose }
            )
        ).ToLookup(rate => (rate.PartId, rate.ComponentType));

        var results = drafts.ConvertAll(draft => draft.Result);
        var fresh = new List<(int Index, Rate Rate)>();
        foreach (var (index, rate) in drafts.Select(draft => draft.Rate).Index().Where(draft => draft.Item is not null))
        {
            var siblings = earlier[(rate!.PartId, rate.ComponentType)].ToList();

            // What a person has rejected or withdrawn stays so. A draft that the evidence now speaks for or against is made anew.
            if (
                siblings.Find(other =>
                    other.Fingerprint == rate.Fingerprint
                    && !other.IsSpent
                    && (other.Status != "draft" || other.Objection is null == rate.Objection is null)
                ) is
                { } same
            )
            {
                results[index] = results[index] with { RateId = same.Id, Status = same.Status };
            }
            else
            {
                fresh.Add(
                    (
                        index,
                        rate with
                        {
                            SupersedesId = (
                                siblings.Find(other => other.Status == "approved")
                                ?? siblings.Find(other => other.Status == "draft")
                            )?.Id,
                        }
                    )
                );
            }
        }

        if (dryRun || fresh.Count == 0)
        {
            return (results, 0);
        }

        await session.ExecuteAsync(
            "INSERT INTO data.source (name, title, provenance) VALUES (@Source, 'Own field data', @Provenance) ON CONFLICT DO NOTHING",
            new { RateDraft.Source, Provenance }
        );
        var ids = await session.InsertAsync<Rate, long>(fresh.Select(draft => draft.Rate));
        await session.InsertAsync<RateEvidence, long>(
            fresh
                .Zip(ids)
                .SelectMany(draft =>
                    drafts[draft.First.Index]
                        .Jobs.Select(job => new RateEvidence
                        {
                            RateId = draft.Second,
                            JobId = job.JobId,
                            ComponentHours = job.Hours,
                            Failures = job.Failures,
                        })
                )
        );
        foreach (var ((index, _), id) in fresh.Zip(ids))
        {
            results[index] = results[index] with { RateId = id, Status = "draft" };
        }

        return (results, fresh.Count);
    }

    private sealed record Stored(
        long Id,
        long? PartId,
        string? ComponentType,
        string? Fingerprint,
        string Status,
        string? Objection,
        bool IsSpent
    );
}
