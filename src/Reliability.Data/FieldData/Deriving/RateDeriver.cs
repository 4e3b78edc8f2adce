using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// Turns the current evidence into draft user rates (C.4, D.3). The same evidence gives the same results, and no new
/// drafts.
/// </summary>
public sealed class RateDeriver(ReliabilityDatabase database)
{
    private const int NamesListed = 5;

    /// <summary>
    /// The description of a part that is stored with a guessed type. Its rates carry a doubt for as long as it stands.
    /// </summary>
    private const string GuessedPart = "Stored by reldb field derive, with a guessed type.";

    public Task<Derivation> DeriveAsync(DeriveOptions options, CancellationToken cancellation = default)
    {
        var counting = Counting.Of(options.Purpose, options.EarlyLifeHours);
        (bool Found, string Message)[] faults =
        [
            (options.ActivationEnergyEv is not (null or (>= 0 and <= 3)), "--ea must be from 0 to 3 eV."),
            (
                options.PriorWeightFailures is not (null or (>= 0.1 and <= 1e6)),
                "--prior-weight must be from 0.1 to 1e6 failures."
            ),
            (
                options is { PoolByType: true, PartNumber: not null },
                "A pooled rate takes all the parts of its type. Give --type in place of --part."
            ),
            (options is { Manufacturer: not null, PartNumber: null }, "--manufacturer goes with --part."),
        ];
        RefusedException.ThrowIfAny([
            .. faults.Where(fault => fault.Found).Select(fault => new Problem(fault.Message)),
        ]);
        return database.WriteAsync(
            "derivation from field data",
            async session =>
            {
                await session.LockEvidenceAsync();
                await session.ExecuteAsync("SAVEPOINT deriving");
                var derivation = await DeriveAsync(
                    session,
                    options with
                    {
                        Purpose = counting.Purpose,
                        ComponentType = options.ComponentType?.ToLowerInvariant(),
                    },
                    counting
                );
                await session.ExecuteAsync(options.DryRun ? "ROLLBACK TO deriving" : "RELEASE deriving");
                return derivation;
            },
            cancellation
        );
    }

    private static bool IsUnder(string? type, string? ancestor) =>
        ancestor is null || $"{type}.".StartsWith($"{ancestor}.", StringComparison.Ordinal);

    private static string Names(IEnumerable<string> names) =>
        names.Distinct().ToList() is var all && all.Count > NamesListed
            ? $"{string.Join(", ", all.Take(NamesListed))} and {all.Count - NamesListed} more"
            : string.Join(", ", all);

    // A rate needs a stored part, and a bill of materials stores only those whose type it states.
    private static async Task<BomPositions> StorePartsAsync(
        Session session,
        string assembly,
        DeriveOptions options,
        List<string> warnings
    )
    {
        var positions = await BomPositions.ReadAsync(session, assembly);
        var missing = positions
            .Lines.Where(line =>
                line is { PartId: null, PartNumber: not null, ComponentType: not null, CanFail: true }
                && IsUnder(line.ComponentType, options.ComponentType)
                && line.PartNumber.Equals(options.PartNumber ?? line.PartNumber, StringComparison.OrdinalIgnoreCase)
            )
            .GroupBy(line => line.PartNumber!.Trim(), StringComparer.OrdinalIgnoreCase)
            .Where(lines => lines.DistinctBy(line => line.ComponentType).Count() == 1)
            .Select(lines => new NamedPart(lines.Key, lines.First().Manufacturer, lines.First().ComponentType))
            .ToList();
        if (
            options.PoolByType
            || (await ObservedParts.StoreAsync(session, missing, warnings, GuessedPart)).Ids.Keys
                is not { Count: > 0 } stored
        )
        {
            return positions;
        }

        warnings.Add(
            $"{Figures.Count(stored.Count, "part")} of {assembly} had only a guessed type, "
                + $"and {(options.DryRun ? "would be" : "are now")} stored with it: "
                + $"{Names(stored.Select(part => $"{part.PartNumber} ({part.ComponentType})"))}. "
                + "Check the types before approving the rates."
        );
        return await BomPositions.ReadAsync(session, assembly);
    }

    private static async Task<List<(Subject Subject, List<Exposure> Exposures)>> GroupAsync(
        Session session,
        List<Exposure> exposures,
        DeriveOptions options,
        long? partId
    )
    {
        var byPart = exposures
            .Where(exposure => !options.PoolByType && exposure.Line.PartId is { } id && id == (partId ?? id))
            .ToLookup(exposure => exposure.Line.PartId);
        var parts = await session.QueryAsync<Subject>(
            """
            SELECT id AS part_id, part_number, manufacturer, component_type,
                   description IS NOT DISTINCT FROM @GuessedPart AS type_is_guessed
            FROM data.part WHERE id = ANY (@ids) ORDER BY number_key, id
            """,
            new { GuessedPart, ids = byPart.Select(part => part.Key!.Value).ToArray() }
        );
        var types = exposures
            .GroupBy(exposure => exposure.Line.ComponentType!)
            .OrderBy(type => type.Key, StringComparer.Ordinal)
            .Where(type =>
                partId is null && (options.PoolByType || type.Any(exposure => exposure.Line.PartId is null))
            );
        return
        [
            .. parts
                .Select(part => (part, byPart[part.PartId].ToList()))
                .Concat(types.Select(type => (new Subject(null, null, null, type.Key), type.ToList())))
                .Where(pool =>
                    pool.Item2.Exists(exposure => IsUnder(exposure.Line.ComponentType, options.ComponentType))
                ),
        ];
    }

    private async Task<Derivation> DeriveAsync(Session session, DeriveOptions options, Counting counting)
    {
        List<string> warnings = [];
        var evaluator = await LineEvaluator.CreateAsync(session, options);
        if (!evaluator.TypeCodes.Any(code => IsUnder(code, options.ComponentType)))
        {
            throw new NotFoundException(
                $"Unknown component type \"{options.ComponentType}\". "
                    + $"{Spelling.Suggest(options.ComponentType!, evaluator.TypeCodes)}"
            );
        }

        var fleets = new List<(FleetEvidence Fleet, BomPositions Positions)>();
        foreach (var fleet in await FleetEvidence.ReadAsync(session, null, counting, warnings))
        {
            fleets.Add((fleet, await StorePartsAsync(session, fleet.Assembly, options, warnings)));
        }

        var partId = options.PartNumber is null
            ? null
            : await session.ScalarAsync<long?>(
                "SELECT rel.find_part(@PartNumber, @Manufacturer)",
                new { options.PartNumber, options.Manufacturer }
            );
        var exposures = await RecordEvidence.ReadAsync(session, partId, counting, evaluator.EvaluateAsync);
        foreach (
            var (fleet, positions) in fleets.Where(fleet =>
                partId is null || fleet.Positions.Lines.Any(line => line.PartId == partId)
            )
        )
        {
            exposures.AddRange(await fleet.ExposeAsync(session, positions, evaluator.EvaluateAsync));
        }

        if (exposures.FindAll(exposure => exposure.Line.ComponentType is null) is [_, ..] untyped && partId is null)
        {
            warnings.Add(
                "lines without a type get no rate, and their "
                    + $"{Figures.Count(untyped.Sum(exposure => exposure.Failures), "failure")} count for no part: "
                    + $"{Names(untyped.Select(exposure => $"{exposure.Line.Assembly} {exposure.Line.Label}"))}. "
                    + "State component_type in the bill of materials."
            );
        }

        exposures.RemoveAll(exposure => exposure.Line.ComponentType is null);
        var drafts = new List<RateDraft>();
        foreach (var (subject, own) in await GroupAsync(session, exposures, options, partId))
        {
            drafts.Add(
                RateDraft.Of(
                    await EvidencePool.CreateAsync(subject, own, evaluator),
                    counting,
                    options.PriorWeightFailures,
                    database.Actor
                )
            );
        }

        if (
            options.ActivationEnergyEv is not null
            && drafts.Count(draft => draft.Rate is { ActivationEnergyEv: null }) is > 0 and var modelled
        )
        {
            warnings.Add(
                $"--ea is not used for {Figures.Count(modelled, "rate")} whose type has a temperature model. "
                    + "To replace that model, name the --part or --type."
            );
        }

        if (drafts.Count == 0)
        {
            var subject = (options.PartNumber ?? options.ComponentType) is { } name ? $" of {name}" : "";
            warnings.Add($"there is no evidence{subject}. Import some with: reldb field import FILE");
        }

        var (results, stored) = await DraftStore.StoreAsync(session, drafts, counting.Purpose, options.DryRun);
        return new Derivation(results, stored, warnings);
    }
}
