using System.CommandLine;
using Reliability.Data.Cli.Commands;

namespace Reliability.Data.Cli;

/// <summary>The command tree, and the one place where a failure becomes a message and an exit code.</summary>
internal static class App
{
    private const string About = "Reliability.Data: a failure-rate database for electronic components, after IEC 61709.";

    public static RootCommand BuildCommands() =>
        new(About)
        {
            Invocation.Db,
            Invocation.Format,
            PredictCommand.Build(),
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
            PolicyCommands.Build(),
            PolicyCommands.BuildDecisions(),
            RecordCommands.BuildPredictions(),
            RecordCommands.BuildDiff(),
            RecordCommands.BuildAudit(),
            RecordCommands.BuildHistory(),
            ExchangeCommands.BuildExport(),
            ExchangeCommands.BuildImport(),
            ServeCommand.Build(),
            KeysCommands.Build(),
            DbCommands.Build(),
            ExamplesCommand.Build(),
        };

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
            terminal.Say(
                $"reldb: {error.Message}\nSee: reldb {string.Concat(PathOf(parsed.CommandResult.Command))}--help"
            );
            return ExitCode.WrongUsage;
        }
        catch (Exception error)
        {
            terminal.Say(
                "reldb: "
                    + error switch
                    {
                        _ when cancellation.IsCancellationRequested =>
                            "cancelled. What was not finished is not stored.",
                        RefusedException => error.Message,
                        IOException or UnauthorizedAccessException =>
                            $"a file cannot be read or written: {error.Message}",
                        _ when terminal.Variable("RELDB_DEBUG") is { Length: > 0 } => error.ToString(),
                        _ =>
                            $"unexpected failure: {error.Message} Set RELDB_DEBUG=1 for the details, and please report it.",
                    }
            );
            return ExitCode.Refused;
        }
    }

    // A prediction is what scripts repeat and people wait for, so it does not build the other commands.
    private static RootCommand CommandsFor(string[] arguments) =>
        arguments is ["predict", ..]
            ? new(About) { Invocation.Db, Invocation.Format, PredictCommand.Build() }
            : BuildCommands();

    private static async Task<int> RunParsedAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        // The parser takes an unknown option for a file name, where the command has room for one.
        var strayOption = parsed
            .Tokens.TakeWhile(token => token.Value != "--")
            .FirstOrDefault(token =>
                token.Value.StartsWith("--", StringComparison.Ordinal)
                && parsed
                    .CommandResult.Children.OfType<System.CommandLine.Parsing.ArgumentResult>()
                    .Any(argument => argument.Tokens.Contains(token))
            );
        if (strayOption is not null || parsed.Errors.Count > 0)
        {
            throw new UsageException(
                strayOption is not null
                    ? $"Unknown option '{strayOption.Value}'."
                    : string.Join('\n', parsed.Errors.Select(error => error.Message))
            );
        }

        if (parsed.Action is not Verb.Handler handler)
        {
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        }

        await using var invocation = new Invocation(parsed, terminal, cancellation);
        return await handler.Run(invocation);
    }

    private static IEnumerable<string> PathOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent
            ? PathOf(parent).Append(command.Name + " ")
            : [];
}
