using System.CommandLine;
using Reliability.Data.Importing;
using Reliability.Data.Rates;
using Reliability.Data.Records;

namespace Reliability.Data.Cli.Commands;

internal static class RatesCommands
{
    public static Command Build() =>
        new("rates", "Import, list and review failure rates.")
        {
            Import(),
            List(),
            Show(),
            Impact(),
            Approve(),
            Retire("reject"),
            Retire("withdraw"),
        };

    private static Argument<long[]> Ids =>
        new("ID") { Description = "One or more rates.", Arity = ArgumentArity.OneOrMore };

    private static Command Import()
    {
        var (path, table) = (TableFileOptions.File, new TableFileOptions());
        var approve = Verb.Flag(
            "--approve",
            "Approve the rates at once. Otherwise they are drafts, which no prediction uses."
        );
        var set = new Option<string[]>("--set")
        {
            Description = "A value for a column that the file lacks, such as stated_at_c=55. May be repeated.",
            HelpName = "COLUMN=VALUE",
        };
        return Verb.Create(
            "import",
            "Store the rates of a file, and the parts that it names.",
            "rates import rates.csv --approve",
            [path, approve, set, .. table.All],
            async run =>
            {
                var source = TableSource.FromPath(run.Get(path));
                var report = await new RateImporter(await run.OpenAsync()).ImportAsync(
                    source,
                    TableFileOptions.Pairs(run.Get(set), set.Name),
                    run.Get(approve),
                    table.Read(run),
                    run.Cancellation
                );
                var advice = run.Get(approve) || report.Stored == 0 ? "" : HowToApprove([.. report.RateIds.Distinct()]);
                return run.Report(report, Invocation.Describe(report) + advice);
            }
        );
    }

    private static string HowToApprove(List<long> ids) =>
        " They are drafts; to use them: reldb rates approve "
        + (ids.Count <= 20 ? string.Join(' ', ids) : "ID ... (or import again with --approve)");

    private static Command List()
    {
        var status = Verb.Choice(
            "--status",
            "Only rates of this status.",
            "draft",
            "approved",
            "rejected",
            "superseded",
            "withdrawn"
        );
        var part = Verb.Text("--part", "NUMBER", "Only rates of this part.");
        var type = Verb.Text("--type", "CODE", "Only this type and those under it.");
        var iecClass = Verb.Text(
            "--iec-class",
            "CODE",
            "Only this IEC 61360 class, such as EE:CAP, and those under it."
        );
        var source = Verb.Text("--source", "NAME", "Only this source.");
        var sourceClass = Verb.Choice("--class", "Only this class of source.", "user", "manufacturer", "handbook");
        var search = Verb.Text(
            "--search",
            "TEXT",
            "Only rates whose part, type, source or originator holds this text."
        );
        return Verb.Create(
            "list",
            "List rates. CSV and JSON give every attribute of Table C.1.",
            "rates list --status draft",
            [status, part, type, iecClass, source, sourceClass, search],
            async run =>
            {
                var filter = new RateFilter
                {
                    Status = run.Get(status),
                    PartNumber = run.Get(part),
                    ComponentType = run.Get(type),
                    IecClass = run.Get(iecClass),
                    Source = run.Get(source),
                    SourceClass = run.Get(sourceClass),
                    Search = run.Get(search),
                };
                var rates = await new RateCatalog(await run.OpenAsync()).ListAsync(filter, run.Cancellation);
                run.Printer.Rows(
                    rates,
                    "rate_id",
                    "status",
                    "part_number",
                    "part_series",
                    "component_type",
                    "size_up_to",
                    "variant",
                    "source_class",
                    "source",
                    "failure_rate",
                    "unit",
                    "per",
                    "issued_on"
                );
                return run.Printer.Footnotes(
                    Caveats.Of(rates.Select(rate => ((string?)rate["source"], (string?)rate["source_caveat"])))
                );
            }
        );
    }

    private static Command Show()
    {
        var id = new Argument<long>("ID") { Description = "A rate." };
        return Verb.Create(
            "show",
            "Show every attribute of a rate, and who moved it through review.",
            "rates show 1",
            [id],
            async run =>
                run.Printer.Record(await new RateCatalog(await run.OpenAsync()).GetAsync(run.Get(id), run.Cancellation))
        );
    }

    private static Command Impact()
    {
        var id = new Argument<long>("ID") { Description = "A draft, or an approved rate." };
        var settings = new SettingsOptions();
        return Verb.Create(
            "impact",
            "Show which assemblies move, and by how much, if a draft is approved or a rate withdrawn.",
            "rates impact 9001",
            [id, .. settings.OfPresent],
            async run =>
                run.Printer.Rows(
                    await new Auditor(await run.OpenAsync()).ImpactAsync(
                        run.Get(id),
                        settings.Read(run),
                        run.Cancellation
                    )
                )
        );
    }

    private static Command Approve()
    {
        var ids = Ids;
        var reason = Verb.Text("--reason", "TEXT", "Why, for the audit trail.");
        var force = Verb.Flag(
            "--override",
            "Approve a rate whose evidence is too thin or was retracted. Needs --reason."
        );
        return Verb.Create(
            "approve",
            "Approve drafts, so that predictions use them.",
            "rates approve 9001 --reason \"checked against the report\"",
            [ids, reason, force],
            async run =>
                Report(
                    run,
                    await new RateReview(await run.OpenAsync()).ApproveAsync(
                        run.Get(ids),
                        run.Get(reason),
                        run.Get(force),
                        cancellation: run.Cancellation
                    )
                )
        );
    }

    private static Command Retire(string verb)
    {
        var ids = Ids;
        var reason = Verb.Text("--reason", "TEXT", "Why, for the audit trail.", required: true);
        return Verb.Create(
            verb,
            verb == "reject" ? "Reject drafts." : "Take approved rates out of use. They stay in the history.",
            $"rates {verb} 9001 --reason \"wrong lot\"",
            [ids, reason],
            async run =>
            {
                var review = new RateReview(await run.OpenAsync());
                return Report(
                    run,
                    await (
                        verb == "reject"
                            ? review.RejectAsync(run.Get(ids), run.Get(reason), cancellation: run.Cancellation)
                            : review.WithdrawAsync(run.Get(ids), run.Get(reason), cancellation: run.Cancellation)
                    )
                );
            }
        );
    }

    private static int Report(Invocation run, List<Rate> rates) =>
        run.Printer.Rows(rates.Select(rate => new { RateId = rate.Id, rate.Status }));
}
