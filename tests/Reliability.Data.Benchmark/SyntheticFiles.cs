using System.Globalization;

namespace Reliability.Data.Benchmark;

/// <summary>Seeded synthetic files that go with <c>data.sql</c>. Each method gives its file's path.</summary>
internal sealed class SyntheticFiles(Site site)
{
    private int Units => (int)(100_000 * site.Scale);

    /// <summary>As a design tool exports it: without types, so that every line is classified.</summary>
    public string WriteBom()
    {
        string[] kinds =
        [
            "R{0},{0}k,R_0603,Resistor,",
            "C{0},{0}nF/50V,C_0603,Capacitor,",
            "D{0},1N4148W,SOD-123,Diode,",
            "U{0},LM358,SOIC-8,Op-amp,",
            "X{0},,,,SYN-{0:D7}",
        ];
        return Write("bom", "Reference,Value,Footprint,Description,MPN", 100, n =>
            string.Format(CultureInfo.InvariantCulture, kinds[(n + 1) % kinds.Length], n + 1)
        );
    }

    public string WriteProfile()
    {
        string[] phases = ["full load,25 %,60,1,", "part load,50 %,35,0.4,", "off,25 %,20,,yes"];
        return Write("profile", "profile,phase,share,ambient_c,load,idle", 3, n => $"three-phases,{phases[n]}");
    }

    public string WriteUnits()
    {
        var boards = (int)(50 * site.Scale);
        return Write("units", "serial,assembly,in_service_on,hours_per_day,ambient_c,environment", Units, n =>
        {
            var inService = new DateOnly(2020, 1, 1).AddDays(n % 365);
            var ambientC = 25 + (n / boards % 4 * 10);
            return $"U{n:D7},board-{1 + (n % boards)},{inService:O},24,{ambientC},E1";
        });
    }

    /// <summary>Returns of those units, with ids that begin with <paramref name="prefix"/>.</summary>
    public string WriteReturns(string prefix)
    {
        var random = new Random(61709);
        string[] findings = [.. Enumerable.Repeat("confirmed", 6), "no-fault-found", "misuse"];
        return Write(prefix, "return_id,serial,returned_on,designator,finding", 10 * Units, n =>
        {
            var unit = random.Next(Units);
            var returned = new DateOnly(2021, 1, 1).AddDays(random.Next(1400));
            return $"{prefix}-{n:D8},U{unit:D7},{returned:O},X{random.Next(1, 501)},{findings[random.Next(8)]}";
        });
    }

    /// <summary>One more rate for each of the first parts.</summary>
    public string WriteRates(string source, int count) =>
        Write(source, "part_number,source_class,source,basis,failure_rate,unit,originator,issued_on", count, n =>
            $"SYN-{n + 1:D7},manufacturer,{source},test,{1 + (n % 20)},FIT,synthetic,2025-01-01"
        );

    private string Write(string name, string header, int rows, Func<int, string> row)
    {
        var path = site.PathOf($"{name}.csv");
        File.WriteAllLines(path, Enumerable.Range(0, rows).Select(row).Prepend(header));
        return path;
    }
}
