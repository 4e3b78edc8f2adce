using Reliability.Data.Prediction;

namespace Reliability.Data.Browsing;

/// <summary>A value that can be chosen, with its name in words.</summary>
public sealed record Choice(string Code, string? Name = null);

/// <summary>The names that a form can offer.</summary>
public sealed record Choices(
    IReadOnlyList<Choice> Types,
    IReadOnlyList<Choice> Environments,
    IReadOnlyList<Choice> Sources,
    IReadOnlyList<Choice> Policies,
    IReadOnlyList<Choice> Profiles
)
{
    public IReadOnlyList<Choice> Handbooks { get; init; } = [];
}

/// <summary>A class of IEC 61360, with the number of rates in it and under it.</summary>
public sealed record ClassBranch(string Code, string? Parent, string Name, long Rates);

/// <summary>A row of <c>rel.assembly_totals</c>.</summary>
public sealed record AssemblyTotal(string Assembly, double? TotalFit, bool Complete, long RatedParts, long UnratedParts)
{
    /// <summary>Why the assembly is too large to predict. Null for any other.</summary>
    public string? Problem { get; init; }
}

/// <summary>A row of <c>rel.rate_evidence</c>.</summary>
public sealed record JobEvidence(long JobId, string File, string Status, double ComponentHours, long Failures);

/// <summary>Small lists for finding one's way through the data. Nothing here writes.</summary>
public sealed class Overviews(ReliabilityDatabase database)
{
    public async Task<Choices> ChoicesAsync(CancellationToken cancellation = default) =>
        (
            await QueryAsync<Choices>(
                """
                SELECT ARRAY(SELECT c FROM (SELECT code, name FROM rel.component_types ORDER BY code) c) AS types,
                       ARRAY(SELECT c FROM (SELECT code, name FROM rel.environments ORDER BY pi_e, code) c)
                           AS environments,
                       ARRAY(SELECT c FROM (SELECT name AS code FROM data.source ORDER BY 1) c) AS sources,
                       ARRAY(SELECT c FROM (SELECT name AS code FROM rel.policies ORDER BY 1) c) AS policies,
                       ARRAY(SELECT c FROM (SELECT DISTINCT profile AS code FROM data.profile_phase ORDER BY 1) c)
                           AS profiles,
                       ARRAY(SELECT c FROM (SELECT rel.handbook_names() AS code) c) AS handbooks
                """,
                null,
                cancellation
            )
        )[0];

    /// <summary>The moment that a prediction made now would name as that of its data.</summary>
    public async Task<DateTimeOffset> DataAsOfAsync(CancellationToken cancellation = default) =>
        await database.ReadLatestAsync(
            session => session.ScalarAsync<DateTime>("SELECT rel.data_as_of()"),
            cancellation
        );

    /// <summary>A prediction from the primary: a standby may not yet have what its caller has just stored.</summary>
    public Task<PredictionResult> PredictLatestAsync(
        PredictionRequest request,
        CancellationToken cancellation = default
    ) => database.ReadLatestAsync(session => Predictor.AssessAsync(session, request), cancellation);

    /// <summary>The whole tree, counting the rates of one status or of any.</summary>
    public Task<List<ClassBranch>> ClassesAsync(string? status, CancellationToken cancellation = default) =>
        QueryAsync<ClassBranch>(
            """
            SELECT c.code, c.parent, c.name, coalesce(sum(r.rates), 0)::bigint AS rates
            FROM rel.iec_classes c LEFT JOIN (
                SELECT iec_class, count(*) AS rates
                FROM rel.failure_rate_catalog
                WHERE @status::text IS NULL OR status = @status
                GROUP BY 1
            ) r ON starts_with(r.iec_class || ':', c.code || ':')
            GROUP BY 1, 2, 3 ORDER BY c.name
            """,
            new { status },
            cancellation
        );

    /// <summary>At 40 °C in E1, by the default policy.</summary>
    public Task<List<AssemblyTotal>> TotalsAsync(
        IEnumerable<string> assemblies,
        CancellationToken cancellation = default
    ) =>
        QueryAsync<AssemblyTotal>(
            "SELECT * FROM rel.assembly_totals(@names)",
            new { names = assemblies.ToArray() },
            cancellation
        );

    public Task<List<JobEvidence>> EvidenceAsync(long rateId, CancellationToken cancellation = default) =>
        QueryAsync<JobEvidence>(
            "SELECT * FROM rel.rate_evidence WHERE rate_id = @rateId ORDER BY job_id",
            new { rateId },
            cancellation
        );

    /// <summary>The rates that name this one as the one that they revise.</summary>
    public Task<List<long>> RevisionsAsync(long rateId, CancellationToken cancellation = default) =>
        database.ReadLatestAsync(
            session =>
                session.ColumnAsync<long>(
                    "SELECT id FROM data.rate WHERE supersedes_id = @rateId ORDER BY id",
                    new { rateId }
                ),
            cancellation
        );

    /// <summary>The assemblies that units in service have been imported for.</summary>
    public Task<List<string>> FleetsAsync(CancellationToken cancellation = default) =>
        database.ReadLatestAsync(
            session =>
                session.ColumnAsync<string>(
                    """
                    SELECT name FROM data.assembly
                    WHERE id IN (SELECT assembly_id
                                 FROM data.field_unit
                                 WHERE job_id IN (SELECT id FROM data.field_job WHERE status = 'done'))
                    ORDER BY name
                    """
                ),
            cancellation
        );

    private Task<List<T>> QueryAsync<T>(string sql, object? arguments, CancellationToken cancellation) =>
        database.ReadLatestAsync(session => session.QueryAsync<T>(sql, arguments), cancellation);
}
