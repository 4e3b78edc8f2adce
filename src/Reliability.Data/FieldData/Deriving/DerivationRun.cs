using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>The steps of one derivation within its transaction: expose, pool, draft and store.</summary>
internal sealed class DerivationRun(Session session, DeriveOptions options, Counting counting, string originator)
{
    private const int NamesListed = 5;

    /// <summary>
    /// The description of a part that is stored with a guessed type. Its rates carry a doubt for as long as it stands.
    /// </summary>
    private const string GuessedPart = "Stored by reldb field derive, with a guessed type.";

    private readonly List<string> _warnings = [];

    public async Task<Derivation> DeriveAsync()
    {
        var evaluator = await LineEvaluator.CreateAsync(session, options);
        if (!evaluator.TypeCodes.Any(IsSelected))
        {
            throw new NotFoundException(
                $"Unknown component type \"{options.ComponentType}\". "
                    + Spelling.Suggest(options.ComponentType!, evaluator.TypeCodes)
            );
        }

        var fleets = await ReadFleetsAsync();
        var partId = await FindPartAsync();
        var exposures = await RecordEvidence.ReadAsync(session, partId, counting, evaluator);
        fleets.RemoveAll(fleet => partId is not null && !fleet.Positions.Lines.Any(line => line.PartId == partId));
        exposures.AddRange(await ExposeAsync(fleets, evaluator));
        if (partId is null)
        {
            WarnOfUntyped(exposures);
        }

        exposures.RemoveAll(exposure => exposure.Line.ComponentType is null);
        var drafts = await DraftAsync(await GroupAsync(exposures, partId), evaluator);
        WarnOfUnusedOptions(drafts);
        var (results, stored) = await DraftStore.StoreAsync(session, drafts, counting.Purpose, options.DryRun);
        return new Derivation(results, stored, _warnings);
    }

    private static string Names(IEnumerable<string> names) =>
        names.Distinct().ToList() is var all && all.Count > NamesListed
            ? $"{string.Join(", ", all.Take(NamesListed))} and {all.Count - NamesListed} more"
            : string.Join(", ", all);

    /// <summary>Whether the type is the one that the user named, or lies under it.</summary>
    private bool IsSelected(string? type) =>
        options.ComponentType is null || $"{type}.".StartsWith($"{options.ComponentType}.", StringComparison.Ordinal);

    private async Task<long?> FindPartAsync() =>
        options.PartNumber is null
            ? null
            : await session.ScalarAsync<long?>(
                "SELECT rel.find_part(@PartNumber, @Manufacturer)",
                new { options.PartNumber, options.Manufacturer }
            );

    private async Task<List<Fleet>> ReadFleetsAsync()
    {
        List<Fleet> fleets = [];
        foreach (var evidence in await FleetEvidence.ReadAsync(session, null, counting, _warnings))
        {
            var positions = await BomPositions.ReadAsync(session, evidence.Assembly);
            if (!options.PoolByType && await StorePartsAsync(positions))
            {
                positions = await BomPositions.ReadAsync(session, evidence.Assembly);
            }

            fleets.Add(new Fleet(evidence, positions));
        }

        return fleets;
    }

    /// <summary>A rate needs a stored part, and a bill of materials stores only those whose type it states.</summary>
    /// <returns>Whether any was stored.</returns>
    private async Task<bool> StorePartsAsync(BomPositions positions)
    {
        var missing = positions
            .Lines.Where(line =>
                line is { PartId: null, PartNumber: not null, ComponentType: not null, CanFail: true }
                && IsSelected(line.ComponentType)
                && line.PartNumber.Equals(options.PartNumber ?? line.PartNumber, StringComparison.OrdinalIgnoreCase)
            )
            .GroupBy(line => line.PartNumber!.Trim(), StringComparer.OrdinalIgnoreCase)
            .Where(lines => lines.DistinctBy(line => line.ComponentType).Count() == 1)
            .Select(lines => new NamedPart(lines.Key, lines.First().Manufacturer, lines.First().ComponentType));
        var stored = (await ObservedParts.StoreAsync(session, missing, _warnings, GuessedPart)).Ids.Keys;
        if (stored.Count > 0)
        {
            _warnings.Add(
                $"{Figures.Count(stored.Count, "part")} of {positions.Assembly} had only a guessed type, "
                    + $"and {(options.DryRun ? "would be" : "are now")} stored with it: "
                    + $"{Names(stored.Select(part => $"{part.PartNumber} ({part.ComponentType})"))}. "
                    + "Check the types before approving the rates."
            );
        }

        return stored.Count > 0;
    }

    /// <summary>The returns of one fleet are counted while the server converts the lines of the next.</summary>
    private async Task<IEnumerable<Exposure>> ExposeAsync(List<Fleet> fleets, LineEvaluator evaluator)
    {
        List<Task<List<Exposure>>> exposing = [];
        foreach (var (evidence, positions) in fleets)
        {
            var revised = await evidence.FindRevisedAsync(session, positions);
            var evaluated = await evaluator.EvaluateAsync(evidence);
            exposing.Add(Task.Run(() => evidence.Expose(positions, evaluated, revised), session.Cancellation));
        }

        return (await Task.WhenAll(exposing)).SelectMany(exposures => exposures);
    }

    private void WarnOfUntyped(List<Exposure> exposures)
    {
        var untyped = exposures.FindAll(exposure => exposure.Line.ComponentType is null);
        if (untyped.Count > 0)
        {
            _warnings.Add(
                "lines without a type get no rate, "
                    + $"and their {Figures.Count(untyped.Sum(exposure => exposure.Failures), "failure")} "
                    + "count for no part: "
                    + $"{Names(untyped.Select(exposure => $"{exposure.Line.Assembly} {exposure.Line.Label}"))}. "
                    + "State component_type in the bill of materials."
            );
        }
    }

    /// <summary>The exposures of each part that is asked for, and then those of each type.</summary>
    private async Task<List<Group>> GroupAsync(List<Exposure> exposures, long? partId)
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
                .Select(part => new Group(part, [.. byPart[part.PartId]]))
                .Concat(types.Select(type => new Group(new Subject(null, null, null, type.Key), [.. type])))
                .Where(group => group.Exposures.Exists(exposure => IsSelected(exposure.Line.ComponentType))),
        ];
    }

    private async Task<List<RateDraft>> DraftAsync(List<Group> groups, LineEvaluator evaluator)
    {
        List<Task<RateDraft>> drafting = [];
        foreach (var (subject, exposures) in groups)
        {
            var pool = await EvidencePool.CreateAsync(subject, exposures, evaluator);
            drafting.Add(
                Task.Run(
                    () => RateDraft.Of(pool, counting, options.PriorWeightFailures, originator),
                    session.Cancellation
                )
            );
        }

        return [.. await Task.WhenAll(drafting)];
    }

    private void WarnOfUnusedOptions(List<RateDraft> drafts)
    {
        var modelled = drafts.Count(draft => draft.Rate is { ActivationEnergyEv: null });
        if (options.ActivationEnergyEv is not null && modelled > 0)
        {
            _warnings.Add(
                $"--ea is not used for {Figures.Count(modelled, "rate")} whose type has a temperature model. "
                    + "To replace that model, name the --part or --type."
            );
        }

        if (drafts.Count == 0)
        {
            var subject = (options.PartNumber ?? options.ComponentType) is { } name ? $" of {name}" : "";
            _warnings.Add($"there is no evidence{subject}. Import some with: reldb field import FILE");
        }
    }

    private sealed record Fleet(FleetEvidence Evidence, BomPositions Positions);

    private sealed record Group(Subject Subject, List<Exposure> Exposures);
}
