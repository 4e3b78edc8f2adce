using System.Diagnostics;

namespace Reliability.Data.Benchmark;

/// <summary>Each piece of work beside its baseline.</summary>
internal sealed class Workloads(Site site, string emptyProgram)
{
    private const string OneRatePerLine = """
        data.assembly_line l JOIN data.part p ON p.number_key = lower(btrim(l.part_number)) JOIN data.rate x ON x.part_id = p.id AND x.source = 'maker'
        """;

    private readonly Dictionary<string, double> _seconds = [];

    private int Runs => site.Scale > 1 ? 1 : 3;

    public async Task<Dictionary<string, double>> RunAsync()
    {
        Report(
            "Predict every assembly",
            6,
            await Timing.MediansAsync(
                Runs / 3,
                Runs,
                () => site.ReadAsync("SELECT * FROM rel.assembly_totals(ambient_c => 55, environment => 'E2')"),
                () =>
                    site.ReadAsync(
                        $"SELECT l.assembly_id, sum(l.quantity * x.stated_fit) FROM {OneRatePerLine} GROUP BY 1"
                    )
            )
        );
        Report(
            "One stored board of 500 lines",
            4,
            await Timing.MediansAsync(
                10,
                31,
                () => site.ReadAsync("SELECT * FROM rel.predict('board-7', 55, 'E2')"),
                () =>
                    site.ReadAsync(
                        $"SELECT l.line_number, l.quantity * x.stated_fit FROM {OneRatePerLine} WHERE l.assembly_id = 7"
                    )
            )
        );

        var bom = WriteBom();
        Report(
            "`reldb predict` on 100 lines",
            10,
            await Timing.MediansAsync(
                2,
                11,
                () => Site.FinishAsync(site.StartTool("predict", bom, "--ambient", "55")),
                () => Site.FinishAsync(site.Start(emptyProgram))
            )
        );

        await ImportAsync();
        Report("`field derive`", await Timing.OnceAsync(() => Site.FinishAsync(site.StartTool("field", "derive"))));
        var draft = (await site.ReadAsync("SELECT min(id) FROM data.rate WHERE status = 'draft' AND source = 'field'"))[
            0
        ]
            .Trim('(', ')');
        Report(
            "`rates impact` of a common part",
            await Timing.OnceAsync(() => Site.FinishAsync(site.StartTool("rates", "impact", draft)))
        );
        return _seconds;
    }

    private async Task ImportAsync()
    {
        var (units, boards) = ((int)(100_000 * site.Scale), (int)(50 * site.Scale));
        File.WriteAllLines(
            site.PathOf("units.csv"),
            Enumerable
                .Range(0, units)
                .Select(n =>
                    $"U{n:D7},board-{1 + (n % boards)},{new DateOnly(2020, 1, 1).AddDays(n % 365):O},24,{25 + (n / boards % 4 * 10)},E1"
                )
                .Prepend("serial,assembly,in_service_on,hours_per_day,ambient_c,environment")
        );
        await Site.FinishAsync(site.StartTool("field", "import", site.PathOf("units.csv"), "--cutoff", "2025-01-01"));
        var returns = site.WriteReturns("R");
        await site.WriteAsync(
            """
            CREATE TABLE public.baseline (LIKE data.field_return INCLUDING ALL);
            ALTER TABLE public.baseline ALTER job_id SET DEFAULT 1, ALTER source_row SET DEFAULT 1, ALTER quantity SET DEFAULT 1
            """
        );
        await site.SettleAsync();
        var copy = await Timing.OnceAsync(() =>
            site.PsqlAsync(
                $"\\copy public.baseline (return_id, serial, returned_on, designator, finding) FROM '{returns}' CSV HEADER"
            )
        );
        await site.WriteAsync("DROP TABLE public.baseline");
        await site.SettleAsync();

        long peakBytes = 0;
        var import = await Timing.OnceAsync(async () =>
        {
            var process = site.StartTool("field", "import", returns);
            using var watched = Process.GetProcessById(process.Id);
            var finished = Site.FinishAsync(process);
            while (await Task.WhenAny(finished, Task.Delay(50)) != finished)
            {
                watched.Refresh();
                peakBytes = Math.Max(peakBytes, PeakOf(watched));
            }

            await finished;
        });
        Report("Import the returns", 2, [import, copy]);
        Console.WriteLine($"| Its peak memory | {peakBytes / 1_000_000} MB | | | 300 MB |");
        await site.SettleAsync();
    }

    private static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    // As a design tool exports it: no types, so every line is classified.
    private string WriteBom()
    {
        string[] kinds =
        [
            "R{0},{0}k,R_0603,Resistor,",
            "C{0},{0}nF/50V,C_0603,Capacitor,",
            "D{0},1N4148W,SOD-123,Diode,",
            "U{0},LM358,SOIC-8,Op-amp,",
            "X{0},,,,SYN-{0:D7}",
        ];
        File.WriteAllLines(
            site.PathOf("bom.csv"),
            Enumerable
                .Range(1, 100)
                .Select(n =>
                    string.Format(System.Globalization.CultureInfo.InvariantCulture, kinds[n % kinds.Length], n)
                )
                .Prepend("Reference,Value,Footprint,Description,MPN")
        );
        return site.PathOf("bom.csv");
    }

    private void Report(string work, double target, double[] seconds)
    {
        _seconds[work] = seconds[0];
        Console.WriteLine(
            $"| {work} | {Timing.Show(seconds[0])} | {Timing.Show(seconds[1])} | {seconds[0] / seconds[1]:0.0} × | {target} × |"
        );
    }

    private void Report(string work, double seconds)
    {
        _seconds[work] = seconds;
        Console.WriteLine($"| {work} | {Timing.Show(seconds)} | | | |");
    }
}
