namespace Reliability.Data.Benchmark;

/// <summary>Each piece of work beside its baseline.</summary>
internal sealed class Workloads(Site site, string emptyProgram, Results results)
{
    private const string OneRatePerLine = """
        data.assembly_line l
        JOIN data.part p ON p.number_key = lower(btrim(l.part_number))
        JOIN data.rate x ON x.part_id = p.id AND x.source = 'maker'
        """;

    private readonly SyntheticFiles _files = new(site);

    private int Runs => site.Scale > 1 ? 1 : 3;

    public async Task RunAsync()
    {
        await PredictAllAsync();
        await PredictOneAsync();
        await PredictFileAsync();
        await ImpactAsync();
        await AgainstFloorAsync("`reldb audit`", 8, () => site.RunToolAsync("audit"));
        await new ReturnsImport(site, _files, results).RunAsync();
        await FitAsync(await DeriveAsync());
    }

    // The floor: the bare join and sum of all lines.
    private Task<List<string>> FloorAsync() =>
        site.ReadAsync($"SELECT l.assembly_id, sum(l.quantity * x.stated_fit) FROM {OneRatePerLine} GROUP BY 1");

    private async Task AgainstFloorAsync(string name, double target, Func<Task> work) =>
        results.Add(name, target, await Timing.MediansAsync(Runs / 3, Runs, work, FloorAsync));

    private async Task PredictAllAsync()
    {
        await site.RunToolAsync("profiles", "import", _files.WriteProfile());
        var seconds = await Timing.MediansAsync(
            Runs / 3,
            Runs,
            FloorAsync,
            () => TotalsAsync("{}"),
            () => TotalsAsync("""{"source": "mil-hdbk-217f-n2"}"""),
            () => TotalsAsync("""{"source": "fides-2022", "profile": "three-phases"}""")
        );
        results.Add("Predict every assembly", 4, [seconds[1], seconds[0]]);
        results.Add("The same, all by MIL-HDBK-217F", 3, [seconds[2], seconds[1]]);
        results.Add("The same, all by FIDES in three phases", 3, [seconds[3], seconds[1]]);

        Task TotalsAsync(string options) =>
            site.ReadAsync(
                $"SELECT * FROM rel.assembly_totals(ambient_c => 55, environment => 'E2', options => '{options}')"
            );
    }

    private async Task PredictOneAsync()
    {
        const string Board = "SELECT * FROM rel.predict('board-7', 55, 'E2')";
        const string Total = "SELECT * FROM rel.assembly_failure_rates WHERE assembly = 'board-7'";
        const string LookUp =
            $"SELECT l.line_number, l.quantity * x.stated_fit FROM {OneRatePerLine} WHERE l.assembly_id = 7";
        results.Add("One stored board, every column", 3, await TakeTurnsAsync(Board, LookUp));
        results.Add("Its row of `rel.assembly_failure_rates`", 2, await TakeTurnsAsync(Total, Board));

        Task<double[]> TakeTurnsAsync(string work, string baseline) =>
            Timing.MediansAsync(10, 31, () => site.ReadAsync(work), () => site.ReadAsync(baseline));
    }

    private async Task PredictFileAsync()
    {
        var bom = _files.WriteBom();
        var seconds = await Timing.MediansAsync(
            2,
            11,
            () => site.RunToolAsync("predict", bom, "--ambient", "55"),
            () => Site.FinishAsync(site.Start(emptyProgram))
        );
        results.Add("`reldb predict` on 100 lines", 10, seconds);
    }

    // The parts with the lowest numbers are on the most boards, and a user's field rate comes before any other.
    private async Task ImpactAsync()
    {
        const string Draft = "SELECT min(id) FROM data.rate WHERE status = 'draft' AND source = 'field'";
        var id = (await site.ReadAsync(Draft))[0].Trim('(', ')');
        await AgainstFloorAsync("`rates impact` of a common part", 5, () => site.RunToolAsync("rates", "impact", id));
    }

    // It runs once, because a second run would find its drafts stored.
    private async Task<double> DeriveAsync()
    {
        var floor = await Timing.MediansAsync(1, Runs, FloorAsync);
        var derive = await Timing.OnceAsync(() => site.RunToolAsync("field", "derive"));
        results.Add("`field derive`", 10, [derive, floor[0]]);
        return derive;
    }

    // The ages are imported only now, so that the derivation above does not have them.
    private async Task FitAsync(double deriveSeconds)
    {
        var ages = SyntheticAges.Write(site.PathOf("ages.csv"), (int)(1_000_000 * site.Scale));
        await site.RunToolAsync("field", "import", ages, "--part", "SYN-AGES", "--type", "other");
        await site.SettleAsync();
        var fit = await Timing.OnceAsync(() => site.RunToolAsync("field", "fit", "--part", "SYN-AGES"));
        results.Add("`field fit` of a million ages", 1, [fit, deriveSeconds]);
    }
}
