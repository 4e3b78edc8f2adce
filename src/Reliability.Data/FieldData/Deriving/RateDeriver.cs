namespace Reliability.Data.FieldData;

/// <summary>
/// Turns the current evidence into draft user rates (C.4, D.3). The same evidence gives the same results, and no new
/// drafts.
/// </summary>
public sealed class RateDeriver(ReliabilityDatabase database)
{
    private static readonly WaitingLine Line = new();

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
        var settled = options with
        {
            Purpose = counting.Purpose,
            ComponentType = options.ComponentType?.ToLowerInvariant(),
        };
        DraftStore.Preload();
        return Line.WriteAsync(
            database,
            "derivation from field data",
            async session =>
            {
                await session.LockEvidenceAsync();
                await session.ExecuteAsync("SET LOCAL jit = off; SAVEPOINT deriving");
                var derivation = await RunAsync(
                    new DerivationRun(session, settled, counting, database.Actor),
                    await FleetBuild.ReadAllAsync(session),
                    cancellation
                );
                await session.ExecuteAsync(options.DryRun ? "ROLLBACK TO deriving" : "RELEASE deriving");
                return derivation;
            },
            cancellation
        );
    }

    /// <summary>
    /// A second connection reads the returns while the first converts the lines. Both see the same evidence, because
    /// the caller holds its lock.
    /// </summary>
    private async Task<Derivation> RunAsync(
        DerivationRun run,
        Dictionary<BuildKey, FleetBuild> builds,
        CancellationToken cancellation
    )
    {
        using var reading = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var returns = database.ReadLatestAsync(session => FleetReturns.ReadAsync(session, builds, null), reading.Token);
        try
        {
            return await run.DeriveAsync(builds, returns);
        }
        finally
        {
            // Where the run fails before it needs them, they are not read on.
            await reading.CancelAsync();
            await ((Task)returns).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
