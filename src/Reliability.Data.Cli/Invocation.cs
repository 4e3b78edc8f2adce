using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Cli.Progress;
using Reliability.Data.Storage;

namespace Reliability.Data.Cli;

/// <summary>One run of a command: its arguments, its database, and its output.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    : IAsyncDisposable
{
    private const string DbName = "--db";
    private const string FormatName = "--format";

    private ReliabilityDatabase? _database;

    public static Option Db =>
        new Option<string>(DbName)
        {
            Description =
                "A connection as psql or Npgsql takes it. "
                + "Default: RELDB_DB, or else a private server in RELDB_HOME.",
            HelpName = "URL",
            Recursive = true,
        };

    public static Option Format =>
        new Option<string>(FormatName)
        {
            Description = "Form of the result. Default: table.",
            Recursive = true,
        }.AcceptOnlyFromAmong("table", "csv", "json");

    public Terminal Terminal => terminal;

    /// <summary>Null where nobody watches.</summary>
    public ProgressLine? Progress { get; init; }

    /// <summary>For a command that does one thing at a time, to set before it opens the database.</summary>
    public bool MayBlock { get; set; }

    public CancellationToken Cancellation => cancellation;

    public Printer Printer { get; } = new(terminal.Out, parsed.GetValue<string>(FormatName) ?? "table");

    public DatabaseOptions DatabaseOptions =>
        new()
        {
            Server = parsed.GetValue<string>(DbName) ?? terminal.Variable("RELDB_DB"),
            Home = terminal.Variable("RELDB_HOME"),
            Actor = terminal.Variable("RELDB_USER") is { Length: > 0 } user ? user : null,
            Progress = terminal.Say,
            MayBlock = MayBlock,
        };

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    public async Task<ReliabilityDatabase> OpenAsync() =>
        _database ??= terminal.Database ?? await ReliabilityDatabase.OpenAsync(DatabaseOptions, cancellation);

    /// <summary>The database without a look at its schema, which may be missing or old.</summary>
    public async Task<ReliabilityDatabase> ConnectAsync() =>
        _database ??= await ReliabilityDatabase.ConnectAsync(DatabaseOptions, cancellation);

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            terminal.Say($"warning: {warning}");
        }
    }

    /// <summary>Says which header was taken for which column, where any is not simply the column's name.</summary>
    public void ShowMapping(IReadOnlyDictionary<string, string> mapping)
    {
        if (mapping.Any(pair => pair.Key != pair.Value))
        {
            terminal.Say($"columns: {string.Join(", ", mapping.Select(pair => $"{pair.Key}={pair.Value}"))}");
        }
    }

    /// <summary>Prints what an import did, with its mapping and warnings on standard error.</summary>
    public int Report<T>(T report, string? sentence = null)
        where T : ImportReport
    {
        ShowMapping(report.Mapping);
        Warn(report.Warnings);
        return Printer.Done(report, sentence ?? Describe(report));
    }

    public static string Describe(ImportReport report) =>
        $"{report.File}: {Figures.Count(report.Read, "row")} read, "
        + $"{report.Stored} stored, {report.Unchanged} stored already.";

    public ValueTask DisposeAsync() => _database?.DisposeAsync() ?? ValueTask.CompletedTask;
}
