using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>A rate to store, and what it is for.</summary>
/// <param name="Rate">What is stated. A failure rate of 0 means that it is to come from the hours and failures.</param>
/// <param name="Part">
/// The part. With an empty part number, only its type counts, and the rate is for that whole type.
/// </param>
/// <param name="Supersedes">The rate that this one revises.</param>
public sealed record NewRate(RateStatement Rate, Part Part, long? Supersedes = null)
{
    internal PublishedRow Published { get; init; } = PublishedRow.Plain;
}

/// <inheritdoc cref="ImportReport"/>
public sealed record RateImportReport : ImportReport
{
    internal RateImportReport(ImportReport report, IReadOnlyList<long> rateIds)
        : base(report) => RateIds = rateIds;

    /// <summary>
    /// The rate of each row, whether it is new or was stored already. Rows that were pooled or summed share one.
    /// </summary>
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
    ) => ImportAsync(source, new Dictionary<string, string>(), approve, options, cancellation);

    /// <summary>
    /// The same for a table that lacks some columns: <paramref name="set"/> gives each one's value, as a cell would.
    /// </summary>
    public Task<RateImportReport> ImportAsync(
        TableSource source,
        IReadOnlyDictionary<string, string> set,
        bool approve = false,
        TableOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var file = RateFile.Read(source, options, set);
        return database.WriteAsync(
            $"import of {file.File}",
            session => StoreAsync(session, file, approve, isNew: true),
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
        return database.WriteAsync(
            null,
            session => StoreAsync(session, file, approve: false, isNew: true),
            cancellation
        );
    }

    /// <summary>
    /// Rates that are not <paramref name="isNew"/> were stored once before, and come back one for one as they were.
    /// </summary>
    internal static async Task<RateImportReport> StoreAsync(
        Session session,
        ImportedRows<NewRate> file,
        bool approve,
        bool isNew = false
    )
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
        file.Warnings.AddRange(RateSubject.Doubts(file.Rows));

        var rows = await AttachPartsAsync(session, file, rates);
        if (isNew)
        {
            await new RowMerger(new TemperatureFactors(session), file.Warnings).MergeAsync(rows);
            await StatedConditions.CheckAsync(session, rows, file.Warnings);
            rates = rows.ConvertAll(row => row.Rate);
        }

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
        if (isNew)
        {
            await TiedRates.WarnAsync(session, ids, file.Warnings);
        }

        var idOf = fresh
            .Zip(ids, (rate, id) => (rate.Fingerprint!, id))
            .Concat(known.Values.Select(rate => (rate.Fingerprint, rate.Id)))
            .ToDictionary();
        var stored = new HashSet<Rate>(fresh, ReferenceEqualityComparer.Instance);
        return new RateImportReport(
            file.Report(rates.Count(stored.Contains)),
            rates.ConvertAll(rate => idOf[rate.Fingerprint!])
        );
    }

    private static async Task<List<RateRow>> AttachPartsAsync(
        Session session,
        ImportedRows<NewRate> file,
        List<Rate> rates
    )
    {
        var rows = rates.Select((rate, index) => new RateRow(rate, file.Rows[index], file.Places[index])).ToList();
        var ofParts = rows.FindAll(row => row.Rate.PartId is not null);
        List<Part> parts;
        try
        {
            parts = await new PartStore(session, PartUse.Describe, file.Warnings).StoreAsync(
                ofParts.ConvertAll(row => row.Stated.Part),
                index => ofParts[index].Place
            );
        }
        catch (RefusedException refusal) when (LacksTypes(file, refusal))
        {
            var advice = new Problem($"the column component_type is missing. {RateFile.TypeAdvice}", file.File);
            throw new RefusedException([advice, .. refusal.Problems]);
        }

        foreach (var (row, part) in ofParts.Zip(parts))
        {
            (row.Rate.PartId, row.ComponentType) = (part.Id, part.ComponentType);
        }

        return rows;
    }

    private static bool LacksTypes(ImportedRows<NewRate> file, RefusedException refusal) =>
        file.File.Length > 0
        && file.Rows.TrueForAll(row => row.Part.ComponentType.Length == 0)
        && refusal.Problems.Any(problem => problem.Column == "component_type");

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
        RateSubject.Settle(rate, row.Part, place, problems);
        SettleShares(rate, place, problems);
        RateFigure.Settle(rate, place, problems);
        return rate;
    }

    private static void SettleShares(Rate rate, Place place, List<Problem> problems)
    {
        if (rate.ModeShares is { } stated && (rate.ModeShares = StatedShares.Normalise(stated)) is null)
        {
            problems.Add(
                place.Problem("write shares that add up to 100 %, such as open=70 %; short=30 %.", "mode_shares")
            );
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
