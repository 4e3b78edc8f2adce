using System.CommandLine;
using Reliability.Data.Records;

namespace Reliability.Data.Cli.Commands;

internal sealed class HistoryCommand
{
    private readonly Argument<string> _table = new("TABLE")
    {
        Description = "Such as rate, part, assembly or policy.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Argument<string> _key = new("KEY")
    {
        Description = "A row's id or name.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<DateTimeOffset?> _since = Verb.Moment("--since", "Only changes from this moment on.");
    private readonly Option<long?> _limit = Verb.Whole("--limit", "N", "The most entries to show. Default: 100.");

    public static Command Build()
    {
        var self = new HistoryCommand();
        return Verb.Create(
            "history",
            "Show who changed what, when and why, newest first.",
            "history rate 1",
            [self._table, self._key, self._since, self._limit],
            self.RunAsync
        );
    }

    private async Task<int> RunAsync(Invocation run)
    {
        var most = (int)Math.Clamp(run.Get(_limit) ?? 100, 1, int.MaxValue);
        var auditor = new Auditor(await run.OpenAsync());
        var entries = await auditor.TrailAsync(run.Get(_table), run.Get(_key), run.Get(_since), most, run.Cancellation);
        run.Warn(entries.Count < most ? [] : [$"there may be more than these {most} entries; --limit shows more."]);
        return run.Printer.IsTable ? run.Printer.Rows(entries.Select(Summarise)) : run.Printer.Rows(entries);
    }

    private static object Summarise(AuditEntry entry) =>
        new
        {
            When = Figures.Moment(entry.CommittedAt),
            Who = entry.Actor,
            What = $"{entry.Action} {entry.TableName} {entry.RowKey}",
            Why = entry.Reason,
            Changes = entry.Action == "update" ? Changes(entry) : "",
        };

    private static string Changes(AuditEntry entry)
    {
        var statusFirst = (entry.NewValues ?? []).OrderBy(pair => pair.Key != "status");
        return Figures.Shorten(string.Join(", ", statusFirst.Select(pair => $"{pair.Key}={pair.Value}")), 80);
    }
}
