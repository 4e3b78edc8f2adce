using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>A rate to store, and what it is for.</summary>
/// <param name="Rate">What is stated. A failure rate of 0 means that it is to come from the hours and failures.</param>
/// <param name="Part">
/// The part. With an empty part number, only its type counts, and the rate is for that whole type.
/// </param>
/// <param name="Supersedes">The rate that this one revises.</param>
public sealed record NewRate(RateStatement Rate, Part Part, long? Supersedes = null);

/// <inheritdoc cref="ImportReport"/>
public sealed record RateImportReport : ImportReport
{
    internal RateImportReport(ImportReport report, IReadOnlyList<long> rateIds)
        : base(report) => RateIds = rateIds;

    /// <summary>The rate of each row, whether it is new or was stored already.</summary>
    public IReadOnlyList<long> RateIds { get; }
}

/// <summary>
/// Stores rates, and the parts that they name: all of a file, or none.
/// A rate that is stored already is not stored again.
/// </summary>
public sealed class RateImporter(ReliabilityDatabase database)
{
    public Task<RateImportReport> ImportAsync(
        TableSource source,
        bool approve = false,
        TableOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var file = RateFile.Read(source, options);
        return database.WriteAsync(
            $"import of {file.File}",
            session => StoreAsync(session, file, approve),
            cancellation
        );
    }

    /// <summary>Stores one rate as a draft.</summary>
    public Task<RateImportReport> AddAsync(NewRate rate, CancellationToken cancellation = default)
    {
        var unstated = (Problem problem) =>
            problem.Column switch
            {
                "basis" => rate.Rate.Basis.Length == 0,
                "failure_rate" => rate.Rate.FailureRate == 0,
                "part_number" => rate.Part.PartNumber.Length == 0,
                "component_type" => rate.Part.ComponentType.Length == 0,
                _ => false,
            };
        RefusedException.ThrowIfAny([
            .. RowBinder<RateStatement>
                .Validate(rate.Rate)
                .Concat(RowBinder<Part>.Validate(rate.Part))
                .Where(problem => !unstated(problem)),
        ]);
        var file = new ImportedRows<NewRate>("", [rate], [default], new Dictionary<string, string>(), []);
        return database.WriteAsync(null, session => StoreAsync(session, file, approve: false), cancellation);
    }

    internal static async Task<RateImportReport> StoreAsync(Session session, ImportedRows<NewRate> file, bool approve)
    {
        await session.LockAsync("rates");
        var environments = await session.ColumnAsync<string>("SELECT code FROM data.environment");
        var problems = new List<Problem>();
        var rates = file
            .Rows.Select((row, index) => Complete(row, file.Places[index], environments, problems))
            .ToList();
        problems.AddRange(
            await session.FindProblemsAsync<Rate>(
                rates,
                index => file.Places[index],
                nameof(Rate.PartId),
                nameof(Rate.Source)
            )
        );
        RefusedException.ThrowIfAny([.. problems.OrderBy(problem => problem.Row)]);
        WarnOfDefaults(file);

        await AttachPartsAsync(session, file, rates);
        rates.ForEach(rate => rate.Fingerprint = RateFingerprint.Of(rate));
        var known = await FindKnownAsync(session, rates, file.Warnings);
        if (approve && known.Values.Any(rate => rate.Status == "draft"))
        {
            await ApproveDraftsAsync(session, [.. known.Values.Select(rate => rate.Id)]);
        }

        var fresh = rates
            .Where(rate => !known.ContainsKey(rate.Fingerprint!))
            .DistinctBy(rate => rate.Fingerprint)
            .ToList();
        await session.UpsertAsync(
            fresh.Select(rate => rate.Source).Distinct().Select(name => new Source { Name = name }),
            mayUpdate: null
        );
        var ids = await session.InsertAsync<Rate, long>(
            approve
                ? fresh.Select(rate => rate with { Status = "approved", DecisionReason = "approved on import" })
                : fresh
        );
        var idOf = fresh
            .Zip(ids, (rate, id) => (rate.Fingerprint!, id))
            .Concat(known.Values.Select(rate => (rate.Fingerprint, rate.Id)))
            .ToDictionary();
        return new RateImportReport(file.Report(fresh.Count), rates.ConvertAll(rate => idOf[rate.Fingerprint!]));
    }

    private static async Task AttachPartsAsync(Session session, ImportedRows<NewRate> file, List<Rate> rates)
    {
        var ofParts = Enumerable.Range(0, rates.Count).Where(index => rates[index].PartId is not null).ToList();
        var parts = await new PartStore(session, PartUse.Describe, file.Warnings).StoreAsync(
            ofParts.ConvertAll(index => file.Rows[index].Part),
            index => file.Places[ofParts[index]]
        );
        foreach (var (index, part) in ofParts.Zip(parts))
        {
            rates[index].PartId = part.Id;
        }
    }

    /// <summary>The stored rates that say the same as one of <paramref name="rates"/>, by fingerprint.</summary>
    private static async Task<Dictionary<string, Known>> FindKnownAsync(
        Session session,
        List<Rate> rates,
        List<string> warnings
    )
    {
        var known = await session.QueryAsync<Known>(
            """
            SELECT DISTINCT ON (fingerprint) fingerprint, id, status
            FROM data.rate
            WHERE fingerprint = ANY (@fingerprints)
            ORDER BY fingerprint, id DESC
            """,
            new { fingerprints = rates.Select(rate => rate.Fingerprint).ToArray() }
        );
        warnings.AddRange(
            known
                .Where(rate => rate.Status is not ("draft" or "approved"))
                .Take(20)
                .Select(rate =>
                    $"Rate {rate.Id} says the same, and is {rate.Status}. It stays so. "
                    + "To bring the figure back, import it with a new issued_on."
                )
        );
        return known.ToDictionary(rate => rate.Fingerprint);
    }

    private static Task<int> ApproveDraftsAsync(Session session, long[] ids) =>
        session.ExecuteAsync(
            """
            UPDATE data.rate SET status = 'approved', decision_reason = 'approved on import'
            WHERE id = ANY (@ids) AND status = 'draft'
            """,
            new { ids }
        );

    private static Rate Complete(NewRate row, Place place, List<string> environments, List<Problem> problems)
    {
        var rate = Json.Recast<Rate>(row.Rate);
        rate.SupersedesId = row.Supersedes;
        rate.ImportedFrom = place.File is null ? null : place.ToString();
        rate.Environment = environments.Find(code => code.Equals(rate.Environment, StringComparison.OrdinalIgnoreCase))
            ?? rate.Environment;
        rate.Basis = rate.Basis.Length > 0 ? rate.Basis : DefaultBasis(rate);
        SettleSubject(rate, row, place, problems);
        SettleFigure(rate, place, problems);
        return rate;
    }

    /// <summary>Whether the rate is for a part or for a type. The part's id is 0 until the part is stored.</summary>
    private static void SettleSubject(Rate rate, NewRate row, Place place, List<Problem> problems)
    {
        row.Part.ComponentType = row.Part.ComponentType.ToLowerInvariant();
        (rate.PartId, rate.ComponentType) =
            row.Part.PartNumber.Length > 0 ? (0, null) : ((long?)null, row.Part.ComponentType);
        if (rate.ComponentType == "")
        {
            problems.Add(
                place.Problem(
                    "the rate is for nothing. Give a part_number, or a component_type for a rate of a whole type.",
                    "part_number"
                )
            );
            rate.ComponentType = "other";
        }
        else if (
            rate.PartId is null
            && Json.WriteSparse(row.Part)
                != Json.WriteSparse(
                    new Part { ComponentType = row.Part.ComponentType, Description = row.Part.Description }
                )
        )
        {
            problems.Add(
                place.Problem(
                    "a rate without a part_number holds for every part of its type, whoever makes it. "
                        + "Give the part_number, or clear the manufacturer and the other columns of a part.",
                    "part_number"
                )
            );
        }
    }

    private static void SettleFigure(Rate rate, Place place, List<Problem> problems)
    {
        var unit = RateUnits.Recognise(rate.Unit);
        if (unit is null)
        {
            problems.Add(
                place.Problem($"Unknown unit \"{rate.Unit}\". Use one of {string.Join(", ", RateUnits.Names)}.", "unit")
            );
        }

        rate.Unit = unit ?? "FIT";
        var canBound = rate.Failures is > 0 || (rate.Failures == 0 && !rate.FailureTerminated);
        if (rate is { FailureRate: 0, ComponentHours: { } hours, Failures: { } failures } && canBound)
        {
            (rate.Unit, rate.ConfidenceLevel) = ("FIT", rate.ConfidenceLevel ?? 0.5);
            rate.FailureRate = ConfidenceBounds.UpperFit(
                failures,
                hours,
                rate.ConfidenceLevel.Value,
                rate.FailureTerminated
            );
        }
        else if (rate.FailureRate == 0)
        {
            problems.Add(
                place.Problem(
                    "there is no figure. Give a failure_rate above 0, or component_hours and failures.",
                    "failure_rate"
                )
            );
        }

        if (rate is { ConfidenceLevel: { } level and not 0.5, Failures: { } count } && canBound)
        {
            rate.ConfidenceFactor = ConfidenceBounds.FactorToMedian(count, level, rate.FailureTerminated);
        }
    }

    private static string DefaultBasis(RateStatement rate) =>
        rate.SourceClass switch
        {
            "handbook" => "handbook",
            "manufacturer" => "test",
            _ => rate.ComponentHours is null ? "expert" : "field",
        };

    private static void WarnOfDefaults(ImportedRows<NewRate> file)
    {
        foreach (
            var rows in file
                .Rows.Where(row => row.Rate.Basis.Length == 0 && row.Rate.SourceClass != "handbook")
                .GroupBy(row => (row.Rate.SourceClass, Basis: DefaultBasis(row.Rate)))
        )
        {
            file.Warnings.Add(
                $"{rows.Count()} {rows.Key.SourceClass} rate(s) state no basis: {rows.Key.Basis} is taken."
            );
        }
    }

    private sealed record Known(string Fingerprint, long Id, string Status);
}
