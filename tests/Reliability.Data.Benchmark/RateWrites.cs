namespace Reliability.Data.Benchmark;

/// <summary>
/// What keeping <c>engine.numbered_part</c> adds to importing and approving rates. The baseline is the same work with
/// its triggers off, which leaves the table stale, so this runs last.
/// </summary>
internal sealed class RateWrites(Site site)
{
    private const int Rates = 10_000;

    private readonly SyntheticFiles _files = new(site);

    public async Task RunAsync()
    {
        var kept = await MeasureAsync("kept");
        await site.WriteAsync("ALTER TABLE data.rate DISABLE TRIGGER gather_inserted, DISABLE TRIGGER gather_updated");
        var bare = await MeasureAsync("bare");

        var results = new Results("Writing rates, against the same without the derived table");
        results.Add($"Import {Rates:N0} rates as drafts", null, [kept.Drafts, bare.Drafts]);
        results.Add($"Import {Rates:N0} rates as approved", null, [kept.Approved, bare.Approved]);
        results.Add("Approve one rate", null, [kept.One, bare.One]);
        results.Add("Approve the other drafts at once", null, [kept.Others, bare.Others]);
    }

    private async Task<(double Drafts, double Approved, double One, double Others)> MeasureAsync(string source)
    {
        var (draftFile, approvedFile) = (_files.WriteRates(source, Rates), _files.WriteRates($"{source}-2", Rates));
        var isDraft = $"source = '{source}' AND status = 'draft'";
        await site.SettleAsync();
        var drafts = await Timing.OnceAsync(() => site.RunToolAsync("rates", "import", draftFile));
        var approved = await Timing.OnceAsync(() => site.RunToolAsync("rates", "import", approvedFile, "--approve"));

        var ids = new Queue<string>(await site.ReadAsync($"SELECT id FROM data.rate WHERE {isDraft} LIMIT 40"));
        var one = await Timing.MediansAsync(9, 31, () => ApproveAsync($"id = {ids.Dequeue()}"));
        var others = await Timing.OnceAsync(() => ApproveAsync(isDraft));
        return (drafts, approved, one[0], others);
    }

    private Task ApproveAsync(string which) =>
        site.WriteAsync($"UPDATE data.rate SET status = 'approved' WHERE {which}");
}
