using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>The steps of one derivation within its transaction: expose, pool, draft and store.</summary>
internal sealed class DerivationRun(Session session, DeriveOptions options, Counting counting, string originator)
{
    private const int NamesListed = 5;
    private const int DraftsPerBatch = 1_000;

    /// <summary>
    /// The description of a part that is stored with a guessed type. Its rates carry a doubt for as long as it stands.
    /// </summary>
    private const string GuessedPart = "Stored by reldb field derive, with a guessed type.";

    private readonly List<string> _warnings = [];

    /// <summary>The rates that cannot be a prior, each with the reason.</summary>
    private Dictionary<long, string> _noPriors = [];

    /// <summary>The parts that this run has stored, which an earlier revision does not show yet.</summary>
    private readonly Dictionary<string, long> _storedPartIds = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="builds">Those of all units.</param>
    /// <param name="returns">All of them, which are read meanwhile.</param>
    public async Task<Derivation> DeriveAsync(Dictionary<BuildKey, FleetBuild> builds, Task<CurrentReturns> returns)
    {
        var evaluator = await LineEvaluator.CreateAsync(session, options);
        if (!evaluator.TypeCodes.Any(IsSelected))
        {
            throw new NotFoundException(
                $"Unknown component type \"{options.ComponentType}\". "
                    + Spelling.Suggest(options.ComponentType!, evaluator.TypeCodes)
            );
        }

        _noPriors = options.PriorWeightFailures is null ? [] : await Priors.FindBarredAsync(session);
        var fleets = await FleetEvidence.ReadUnitsAsync(session, builds, null, counting);
        await StorePartsAsync(fleets);
        var partId = await FindPartAsync();
        var exposures = await RecordEvidence.ReadAsync(session, partId, counting, evaluator);
        exposures.AddRange(await ExposeAsync(await HoldingAsync(fleets, partId), evaluator, returns));
        await RefuseChangedBuildsAsync(builds);
        if (partId is null)
        {
            WarnOfUntyped(exposures);
        }

        exposures.RemoveAll(exposure => exposure.Line.ComponentType is null);
        var groups = await GroupAsync(exposures, partId);
        var store = await DraftStore.OpenAsync(session, counting.Purpose, options.DryRun);
        var results = await DraftAsync(groups, evaluator, store);
        WarnOfUnusedOptions(results);
        return new Derivation(results, store.DraftsStored, _warnings);
    }

    private static string Names(IEnumerable<string> names) =>
        names.Distinct().ToList() is var all && all.Count > NamesListed
            ? $"{string.Join(", ", all.Take(NamesListed))} and {all.Count - NamesListed} more"
            : string.Join(", ", all);

    /// <summary>Whether the type is the one that the user named, or lies under it.</summary>
    private bool IsSelected(string? type) =>
        options.ComponentType is null || Catalog.ComponentType.IsWithin(type, options.ComponentType);

    private async Task<long?> FindPartAsync() =>
        options.PartNumber is null
            ? null
            : await session.ScalarAsync<long?>(
                "SELECT rel.find_part(@PartNumber, @Manufacturer)",
                new { options.PartNumber, options.Manufacturer }
            );

    /// <summary>A rate needs a stored part, and a bill of materials stores only those whose type it states.</summary>
    private async Task StorePartsAsync(List<FleetEvidence> fleets)
    {
        if (options.PoolByType)
        {
            return;
        }

        // Unfolding an assembly takes long, so a flat one whose numbers all name a stored part is passed over.
        var whole = await session.ColumnAsync<string>(
            """
            SELECT name FROM data.assembly a WHERE name = ANY (@names) AND NOT EXISTS (
                SELECT FROM data.assembly_line l
                WHERE l.assembly_id = a.id AND (l.sub_assembly IS NOT NULL OR l.part_number IS NOT NULL AND (
                    SELECT part_id FROM data.part_key WHERE number_key = lower(btrim(l.part_number))) IS NULL)
                OFFSET 0)
            """,
            new { names = fleets.Select(fleet => fleet.Build.BomAssembly).ToArray() }
        );
        const string LacksPart = """
            SELECT EXISTS (
                SELECT FROM rel.assembly_positions(@BomAssembly) WHERE part_id IS NULL AND part_number IS NOT NULL)
            """;
        foreach (var build in fleets.Select(fleet => fleet.Build))
        {
            if (
                build.BomAsOf is not null
                || (!whole.Contains(build.BomAssembly) && await session.ScalarAsync<bool>(LacksPart, build))
            )
            {
                await StorePartsAsync(await BomPositions.ReadAsync(session, build));
            }
        }
    }

    private async Task StorePartsAsync(BomPositions positions)
    {
        var missing = positions
            .Lines.Where(line =>
                line is { PartId: null, PartNumber: not null, ComponentType: not null, CanFail: true }
                && IsSelected(line.ComponentType)
                && line.PartNumber.Equals(options.PartNumber ?? line.PartNumber, StringComparison.OrdinalIgnoreCase)
            )
            .GroupBy(line => line.PartNumber!.Trim(), StringComparer.OrdinalIgnoreCase)
            .Where(lines => lines.DistinctBy(line => line.ComponentType).Count() == 1)
            .Where(lines => !_storedPartIds.ContainsKey(lines.Key))
            .Select(lines => new NamedPart(lines.Key, lines.First().Manufacturer, lines.First().ComponentType));
        var ids = (await ObservedParts.StoreAsync(session, missing, _warnings, GuessedPart)).Ids;
        foreach (var (part, id) in ids)
        {
            _storedPartIds[part.PartNumber!] = id;
        }

        var stored = ids.Keys;
        if (stored.Count > 0)
        {
            _warnings.Add(
                $"{Figures.Count(stored.Count, "part")} of {positions.Assembly} had only a guessed type, "
                    + $"and {(options.DryRun ? "would be" : "are now")} stored with it: "
                    + $"{Names(stored.Select(part => $"{part.PartNumber} ({part.ComponentType})"))}. "
                    + "Check the types before approving the rates."
            );
        }
    }

    /// <summary>The fleets that may hold the part, or without one all.</summary>
    private async Task<List<FleetEvidence>> HoldingAsync(List<FleetEvidence> fleets, long? partId)
    {
        if (partId is null)
        {
            return fleets;
        }

        var holders = await session.ColumnAsync<string>(
            """
            SELECT name FROM unnest(@names) name
            WHERE EXISTS (SELECT FROM rel.assembly_positions(name) WHERE part_id = @partId)
            """,
            new { partId, names = fleets.Select(fleet => fleet.Build.BomAssembly).Distinct().ToArray() }
        );
        return fleets.FindAll(fleet => fleet.Build.BomAsOf is not null || holders.Contains(fleet.Build.BomAssembly));
    }

    /// <summary>
    /// Lines are converted without waiting for the returns. Once those are there, each fleet is exposed on another
    /// core while the next is converted.
    /// </summary>
    private async Task<IEnumerable<Exposure>> ExposeAsync(
        List<FleetEvidence> fleets,
        LineEvaluator evaluator,
        Task<CurrentReturns> returns
    )
    {
        List<List<List<EvaluatedLine>>> early = [];
        while (early.Count < fleets.Count && !returns.IsCompleted)
        {
            early.Add(await evaluator.EvaluateAsync(fleets[early.Count]));
        }

        FleetEvidence.JoinReturns(fleets, await returns, _warnings);
        List<Task<List<Exposure>>> exposing = [];
        foreach (var (index, fleet) in fleets.Index())
        {
            var evaluated = index < early.Count ? early[index] : await evaluator.EvaluateAsync(fleet);
            if (fleet.Build.BomAsOf is not null)
            {
                evaluated = evaluated.ConvertAll(lines => lines.ConvertAll(WithStoredPart));
            }

            var lines = evaluated[0].ConvertAll(line => line.Converted);
            var positions = await BomPositions.OfAsync(session, fleet.Build.Name, lines, fleet.NamesParts);
            _warnings.AddRange(fleet.RevisionNote is { } note ? [note] : []);
            exposing.Add(Task.Run(() => fleet.Expose(positions, evaluated), session.Cancellation));
        }

        return (await Task.WhenAll(exposing)).SelectMany(exposures => exposures);
    }

    private EvaluatedLine WithStoredPart(EvaluatedLine line) =>
        line.Converted is { PartId: null, PartNumber: { } number }
        && _storedPartIds.TryGetValue(number.Trim(), out var id)
            ? line with
            {
                Converted = line.Converted with { PartId = id },
            }
            : line;

    // A revision that is stored meanwhile would get the hours of the one before.
    private async Task RefuseChangedBuildsAsync(Dictionary<BuildKey, FleetBuild> builds)
    {
        var now = builds.Count == 0 ? builds : await FleetBuild.ReadAsync(session, builds.Keys);
        if (builds.FirstOrDefault(build => now.GetValueOrDefault(build.Key) != build.Value).Value is { } changed)
        {
            throw new ConflictException(
                $"The bill of materials of {changed.Name} changed in the meantime, and nothing was stored. Try again."
            );
        }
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

    /// <summary>One batch is drafted while the server stores the one before.</summary>
    private async Task<List<DerivedRate>> DraftAsync(List<Group> groups, LineEvaluator evaluator, DraftStore store)
    {
        List<DerivedRate> results = [];
        var drafts = store.Prepare([]);
        foreach (var batch in groups.Chunk(DraftsPerBatch))
        {
            var storing = store.StoreAsync(drafts);
            evaluator.OtherQuery = storing;
            var drafting = PrepareAsync(batch, evaluator, store);
            await Task.WhenAll(storing, drafting);
            results.AddRange(await storing);
            drafts = await drafting;
        }

        return [.. results, .. await store.StoreAsync(drafts)];
    }

    private async Task<DraftStore.Batch> PrepareAsync(Group[] groups, LineEvaluator evaluator, DraftStore store)
    {
        List<EvidencePool> pools = [];
        foreach (var (subject, exposures) in groups)
        {
            pools.AddRange(await EvidencePool.CreateAsync(subject, exposures, evaluator));
        }

        return store.Prepare(pools.ConvertAll(Draft));
    }

    private RateDraft Draft(EvidencePool pool) =>
        RateDraft.Of(
            pool,
            counting,
            options.PriorWeightFailures,
            originator,
            pool.InUseRateIds.Select(_noPriors.GetValueOrDefault).FirstOrDefault(reason => reason is not null)
        );

    private void WarnOfUnusedOptions(List<DerivedRate> results)
    {
        var modelled = results.Count(result => result is { Fit: not null, ActivationEnergyEv: null });
        if (options.ActivationEnergyEv is not null && modelled > 0)
        {
            _warnings.Add(
                $"--ea is not used for {Figures.Count(modelled, "rate")} whose type has a temperature model. "
                    + "To replace that model, name the --part or --type."
            );
        }

        if (results.Count == 0)
        {
            var subject = (options.PartNumber ?? options.ComponentType) is { } name ? $" of {name}" : "";
            _warnings.Add($"there is no evidence{subject}. Import some with: reldb field import FILE");
        }
    }

    private sealed record Group(Subject Subject, List<Exposure> Exposures);
}
