using System.CommandLine;
using System.CommandLine.Parsing;
using Reliability.Data.Classification;
using Reliability.Data.Cli.Commands;
using Reliability.Data.Cli.Progress;
using Reliability.Data.Hosting;

namespace Reliability.Data.Cli;

/// <summary>The command tree, and the one place where a failure becomes a message and an exit code.</summary>
internal static class App
{
    private const string About =
        "Reliability.Data: a failure-rate database for electronic components, after IEC 61709.";

    public static RootCommand BuildCommands() =>
        new(About)
        {
            Invocation.Db,
            Invocation.Format,
            PredictCommand.Build(),
            CompareCommand.Build(),
            ExplainCommand.Build(),
            DesignCommands.BuildSweep(),
            DesignCommands.BuildDerate(),
            BomCommands.Build(),
            PartsCommands.Build(),
            RatesCommands.Build(),
            FieldCommands.Build(),
            EstimateCommand.Build(),
            SourcesCommands.Build(),
            ModelsCommands.BuildTypes(),
            ModelsCommands.Build(),
            ModelsCommands.BuildProfiles(),
            FidesCommands.Build(),
            PolicyCommands.Build(),
            PolicyCommands.BuildDecisions(),
            PredictionsCommands.Build(),
            DiffCommand.Build(),
            AuditCommand.Build(),
            HistoryCommand.Build(),
            ExchangeCommands.BuildExport(),
            ExchangeCommands.BuildImport(),
            ServeCommand.Build(),
            KeysCommands.Build(),
            DbCommands.Build(),
            ExamplesCommand.Build(),
        };

    /// <summary>Has another core start on what the command will need, while this one reads the arguments.</summary>
    public static void Preload(string[] arguments)
    {
        ReliabilityDatabase.Preload();
        if (arguments is ["predict", ..])
        {
            Classifier.Preload();
        }
    }

    public static async Task<int> RunAsync(
        string[] arguments,
        Terminal terminal,
        CancellationToken cancellation = default
    )
    {
        var parsed = CommandsFor(arguments)
            .Parse(
                arguments.Length == 0 ? ["--help"] : arguments,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
        try
        {
            var exitCode = await RunParsedAsync(parsed, terminal, cancellation);
            await terminal.Out.FlushAsync(CancellationToken.None);
            return exitCode;
        }
        catch (UsageException error)
        {
            var help = $"See: reldb {string.Concat(PathOf(parsed.CommandResult.Command))}--help";
            terminal.Say($"reldb: {Passwords.Hide(error.Message, arguments)}\n{help}");
            return ExitCode.WrongUsage;
        }
        catch (Exception error)
        {
            terminal.Say($"reldb: {Passwords.Hide(Describe(error, terminal, cancellation), arguments)}");
            return ExitCode.Refused;
        }
    }

    private static string Describe(Exception error, Terminal terminal, CancellationToken cancellation) =>
        error switch
        {
            _ when cancellation.IsCancellationRequested => "cancelled. What was not finished is not stored.",
            RefusedException => error.Message,
            IOException or UnauthorizedAccessException => $"a file cannot be read or written: {error.Message}",
            _ when terminal.Variable("RELDB_DEBUG") is { Length: > 0 } => error.ToString(),
            _ => $"unexpected failure: {error.Message} Set RELDB_DEBUG=1 for the details, and please report it.",
        };

    // Scripts repeat predictions, and people wait for them. So the other commands are not built for one.
    private static RootCommand CommandsFor(string[] arguments) =>
        arguments is ["predict", ..]
            ? new(About) { Invocation.Db, Invocation.Format, PredictCommand.Build() }
            : BuildCommands();

    private static async Task<int> RunParsedAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        CheckUsage(parsed);
        if (parsed.Action is not Verb.Handler handler)
        {
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        }

        using var progress = StartProgress(parsed, terminal);
        using var endOnInterrupt = cancellation.Register(() => progress?.Dispose());
        await using var invocation = new Invocation(parsed, progress?.Terminal ?? terminal, cancellation)
        {
            Progress = progress,
        };
        return await handler.Run(invocation);
    }

    private static void CheckUsage(ParseResult parsed)
    {
        // The parser takes an unknown option for a file name, where the command has room for one.
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        var strayOption = parsed
            .Tokens.TakeWhile(token => token.Value != "--")
            .Where(token => token.Value.StartsWith("--", StringComparison.Ordinal))
            .FirstOrDefault(token => arguments.Any(argument => argument.Tokens.Contains(token)));
        if (strayOption is not null)
        {
            throw new UsageException($"Unknown option '{strayOption.Value}'.");
        }

        if (parsed.Errors.Count > 0)
        {
            throw new UsageException(string.Join('\n', parsed.Errors.Select(error => error.Message)));
        }
    }

    private static ProgressLine? StartProgress(ParseResult parsed, Terminal terminal)
    {
        var readsKeyboard = terminal.HasTypedInput && parsed.Tokens.Any(token => token.Value is "-" or "/dev/stdin");
        return terminal.IsInteractive && !readsKeyboard
            ? new ProgressLine(terminal, string.Concat(PathOf(parsed.CommandResult.Command)).TrimEnd())
            : null;
    }

    private static IEnumerable<string> PathOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent
            ? PathOf(parent).Append(command.Name + " ")
            : [];
}
