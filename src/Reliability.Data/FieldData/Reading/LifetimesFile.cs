using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>A row per unit or group, with its time, and whether it failed or survived.</summary>
internal sealed class LifetimesFile(ImportContext context) : RecordFile(context, "lifetimes")
{
    private static readonly string[] Failed =
    [
        "f",
        "fail",
        "failed",
        "failure",
        "dead",
        "defective",
        "ausfall",
        "ausgefallen",
        "defekt",
    ];

    private static readonly string[] Survived =
    [
        "s",
        "c",
        "censored",
        "rightcensored",
        "right",
        "suspended",
        "suspension",
        "survived",
        "survivor",
        "running",
        "working",
        "alive",
        "inservice",
        "ok",
        "pass",
        "passed",
        "zensiert",
        "intakt",
    ];

    private readonly Findings _findings = new(context.Options.Findings);
    private bool _readFlags;

    public override Task ValidateAsync() => SettleRepeatsAsync("serial", among: "serial IS NOT NULL");

    public override async Task<string> SummariseAsync()
    {
        var header = Table.Mapping.GetValueOrDefault("status", "");
        Warn(
            _readFlags && !CellText.Key(header).StartsWith("fail", StringComparison.Ordinal),
            $"in {CellText.Quote(header)}, 1 or yes is taken as failed and 0 or no as survived. "
                + $"For the reverse, give --map censored={header}."
        );
        var younger = await Session.BulkScalarAsync<long>(
            """
            SELECT count(*) FROM data.field_record n JOIN rel.field_records e USING (record_key)
            WHERE n.job_id = @JobId AND n.serial IS NOT NULL AND (n.hours < e.hours OR n.failures < e.failures)
            """,
            new { JobId }
        );
        Warn(
            younger > 0,
            $"this REPLACES the lifetime of {Figures.Count(younger, "serial")} with fewer hours or failures. "
                + "If these are other units, retract this job and import the file with --batch NAME."
        );
        await WarnOfReplacedSetsAsync("--batch NAME");
        return await base.SummariseAsync();
    }

    protected override string Describe(Sums sums) =>
        $"{Figures.Count(sums.Failures, "failure")} among {Figures.Count(sums.Units, "unit")} in "
        + $"{Figures.Number(sums.Hours)} h";

    protected override Task PrepareAsync()
    {
        RequireTime("hours", "days");
        if (!Table.Has("status") && !Table.Has("censored"))
        {
            throw new RefusedException(
                new Problem(
                    "lifetimes need a column status, with failed or survived. "
                        + "Add it, or name its header with --map status=HEADER.",
                    Table.Name
                )
            );
        }

        var time = Table.Mapping.GetValueOrDefault("hours", "");
        Warn(
            CellText.Key(time) is "time" or "age" or "lifetime" or "timetofailure",
            $"{CellText.Quote(time)} names no unit, and is taken as hours. For days, give --map days={time}."
        );
        return base.PrepareAsync();
    }

    protected override IReadOnlyList<FieldRecord> Read(TableRow row)
    {
        var hours = ReadHours(row, "hours", "days");
        var units = Table.Has("count") ? row.Needed("count", row.Count("count", 0)) : 1;
        var failed = ReadFailed(row) == true;
        var serial = row.Name("serial");
        if (hours * units > 1e17)
        {
            row.Refuse("count", "the time and the count give more than 1e17 hours. Correct them.");
        }

        var finding = failed && Table.Has("finding") ? _findings.Read(row) : null;
        return
        [
            new FieldRecord
            {
                RecordKey = serial ?? "",
                Serial = serial,
                Hours = hours ?? 0,
                Units = units,
                Failures = failed ? units ?? 0 : 0,
                Finding = finding,
            },
        ];
    }

    private bool? ReadFailed(TableRow row)
    {
        if (!Table.Has("status"))
        {
            return !row.Needed("censored", row.Boolean("censored"));
        }

        var text = row.Text("status") ?? "";
        var flag = TableRow.ParseBoolean(text);

        // F is "failed" beside S, but "false" beside T, so T is not accepted.
        var failed =
            Failed.Contains(CellText.Key(text)) ? true
            : Survived.Contains(CellText.Key(text)) ? false
            : CellText.Key(text) == "t" ? null
            : flag;
        _readFlags |= flag is not null && CellText.Key(text) != "f";
        if (failed is null)
        {
            row.Refuse(
                "status",
                $"{CellText.Quote(text)} says neither failed nor survived. Write one of those, or 1 and 0."
            );
        }
        else if (row.Boolean("censored") == failed)
        {
            row.Refuse("censored", "this contradicts the status. Correct one of them.");
        }

        return failed;
    }
}
