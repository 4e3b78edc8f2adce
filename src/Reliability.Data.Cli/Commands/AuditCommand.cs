using System.CommandLine;
using Reliability.Data.Records;

namespace Reliability.Data.Cli.Commands;

internal sealed class AuditCommand
{
    private readonly Option<double?> _age = Verb.Number(
        "--ageing-years",
        "Y",
        "Data older than this is ageing. Default: 5."
    );
    private readonly Option<double?> _factor = Verb.Number(
        "--factor",
        "F",
        "Sources disagree beyond this factor. Default: 10."
    );

    public static Command Build()
    {
        var self = new AuditCommand();
        return Verb.Create(
            "audit",
            "List expired and ageing rates, parts in use without data, and sources that disagree.",
            "audit",
            [self._age, self._factor],
            self.RunAsync
        );
    }

    private async Task<int> RunAsync(Invocation run)
    {
        run.MayBlock = true;
        var auditor = new Auditor(await run.OpenAsync());
        var findings = await auditor.FindPackedAsync(run.Get(_age) ?? 5, run.Get(_factor) ?? 10, run.Cancellation);
        return run.Printer.ManyRows(
            ["finding", "subject", "rate_id", "detail"],
            findings.Select(row => new object?[] { row.Finding, row.Subject, row.RateId, row.Detail })
        );
    }
}
