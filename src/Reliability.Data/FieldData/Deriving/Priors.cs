using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>Which rates in use cannot be blended with evidence. The engine itself passes over derived ones.</summary>
internal static class Priors
{
    /// <summary>Each such rate, with words that follow "the rate in use".</summary>
    /// <remarks>
    /// A result of FIDES holds for a life profile, and is no reference rate for the models of IEC 61709. A derived rate
    /// that was imported without its evidence may rest on the very records that are stored here.
    /// </remarks>
    public static async Task<Dictionary<long, string>> FindBarredAsync(Session session)
    {
        var rates = await session.RowsAsync(
            """
            SELECT id, source = $1 FROM data.rate x
            WHERE stress_model = ANY (ARRAY(SELECT code FROM data.stress_model WHERE form = 'fides'))
                OR source = $1 AND status = 'approved'
            """,
            [RateDraft.Source],
            row => (Id: row.GetInt64(0), IsDerived: row.GetBoolean(1))
        );
        return rates.ToDictionary(
            rate => rate.Id,
            rate => rate.IsDerived ? "was derived from field data, perhaps from this very evidence" : "is by FIDES"
        );
    }
}
