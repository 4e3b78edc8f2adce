using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Npgsql;
using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.Records;

/// <summary>A row of <c>rel.audit</c>.</summary>
public sealed record AuditFinding(string Finding, string Subject, long? RateId, string Detail);

/// <summary>A row of <c>rel.audit_trail</c>.</summary>
public sealed record AuditEntry(
    long ChangeId,
    DateTimeOffset CommittedAt,
    string Actor,
    string Login,
    string? Reason,
    string TableName,
    string RowKey,
    string Action,
    JsonObject? OldValues,
    JsonObject? NewValues
);

/// <summary>A row of <c>rel.rate_impact</c>.</summary>
public sealed record AssemblyImpact(
    string Assembly,
    double? FitBefore,
    double? FitAfter,
    [property: JsonConverter(typeof(UnknownAsNull))] double ChangeFit,
    double? ChangeShare,
    long UnratedBefore,
    long UnratedAfter
)
{
    /// <summary>Why the assembly is too large to predict. <see cref="ChangeFit"/> is then NaN.</summary>
    public string? Problem { get; init; }
}

/// <summary>What has changed, what needs attention, and what a change would do. Nothing here writes.</summary>
public sealed class Auditor(ReliabilityDatabase database)
{
    public async Task<List<AuditFinding>> FindAsync(
        double ageingYears = 5,
        double disagreementFactor = 10,
        CancellationToken cancellation = default
    ) => [.. await FindPackedAsync(ageingYears, disagreementFactor, cancellation)];

    /// <summary>The audit trail, newest first.</summary>
    /// <param name="table">A table of schema <c>data</c>, such as rate or part.</param>
    /// <param name="key">A row's primary key.</param>
    /// <param name="since">The earliest moment.</param>
    /// <param name="most">The most entries to give.</param>
    /// <param name="cancellation">Cancels the query.</param>
    public Task<List<AuditEntry>> TrailAsync(
        string? table = null,
        string? key = null,
        DateTimeOffset? since = null,
        int? most = null,
        CancellationToken cancellation = default
    ) =>
        database.ReadAsync(
            session =>
                session.QueryAsync<AuditEntry>(
                    "SELECT * FROM rel.audit_trail(@table, @key, @since::timestamptz, @most)",
                    new
                    {
                        table,
                        key,
                        since = since?.ToString("O"),
                        most,
                    }
                ),
            cancellation
        );

    /// <summary>The assemblies that would move if this draft were approved, or this approved rate withdrawn.</summary>
    public Task<List<AssemblyImpact>> ImpactAsync(
        long rateId,
        PredictionSettings? settings = null,
        CancellationToken cancellation = default
    ) =>
        database.ReadLatestAsync(
            session =>
            {
                var arguments = new PredictionRequest("", settings ?? new()).ToArguments();
                arguments.Add("rateId", rateId);
                return session.QueryAsync<AssemblyImpact>(
                    "SELECT * FROM rel.rate_impact(@rateId, @ambient, @environment, @options::jsonb)",
                    arguments
                );
            },
            cancellation
        );

    internal Task<PackedFindings> FindPackedAsync(
        double ageingYears,
        double disagreementFactor,
        CancellationToken cancellation
    ) =>
        database.ReadAsync(
            async session =>
            {
                var findings = new PackedFindings();
                await session.ForEachRowAsync(
                    "SELECT finding, subject, rate_id, detail FROM rel.audit($1, disagreement_factor => $2)",
                    [ageingYears, disagreementFactor],
                    row => findings.Add(ReadFinding(row))
                );
                return findings;
            },
            cancellation
        );

    // Column by column, because a large database has hundreds of thousands of findings.
    private static AuditFinding ReadFinding(NpgsqlDataReader row) =>
        new(row.TextAt(0)!, row.TextAt(1)!, row.IdAt(2), row.TextAt(3)!);
}
