using System.CommandLine;
using System.CommandLine.Invocation;
using System.Globalization;

namespace Reliability.Data.Cli;

/// <summary>Short ways to declare commands and options.</summary>
internal static class Verb
{
    /// <summary>
    /// A command that does something. <paramref name="example"/> is shown in its help, after "reldb".
    /// </summary>
    public static Command Create(
        string name,
        string description,
        string example,
        IEnumerable<Symbol> inputs,
        Func<Invocation, Task<int>> run
    )
    {
        var command = new Command(name, $"{description}\nExample: reldb {example}") { Action = new Handler(run) };
        foreach (var input in inputs)
        {
            if (input is Argument argument)
            {
                command.Add(argument);
            }
            else
            {
                command.Add((Option)input);
            }
        }

        return command;
    }

    public static Argument<string> Word(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string value, string description, bool required = false) =>
        new(name)
        {
            Description = description,
            HelpName = value,
            Required = required,
        };

    public static Option<string> Choice(string name, string description, params string[] words) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(words);

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<long?> Whole(string name, string value, string description, bool required = false) =>
        new(name)
        {
            Description = description,
            HelpName = value,
            Required = required,
        };

    /// <summary>A number with a decimal point. The default parser would read "55,5" as 555.</summary>
    public static Option<double?> Number(string name, string value, string description, bool required = false) =>
        Parsed<double>(name, value, description, "a number such as 55.5", required, text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null
        );

    /// <summary>A level of confidence, as a share or in per cent.</summary>
    public static Option<double?> Level(string name, string description) =>
        Parsed<double>(name, "LEVEL", description, "a level such as 0.6 or 60%", false, text => !double.TryParse(
                text.TrimEnd('%'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var level
            )
                ? null
            : text.EndsWith('%') || level >= 10 ? level / 100
            : level);

    /// <summary>An ISO 8601 moment, in UTC unless it says otherwise.</summary>
    public static Option<DateTimeOffset?> Moment(string name, string description) =>
        Parsed<DateTimeOffset>(name, "TIMESTAMP", description, "a moment such as 2026-03-31T12:00:00Z", false, text =>
            text is [_, _, _, _, '-', ..]
            && DateTimeOffset.TryParse(
                text,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var moment
            )
                ? moment
                : null
        );

    public static Option<T?> Parsed<T>(
        string name,
        string value,
        string description,
        string expected,
        bool required,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = value,
            Required = required,
            CustomParser = result =>
            {
                var parsed = parse(result.Tokens[0].Value);
                if (parsed is null)
                {
                    result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'.");
                }

                return parsed;
            },
        };

    /// <summary>
    /// Carries a command's work to <see cref="App"/>, which runs it with its own terminal and error handling.
    /// </summary>
    internal sealed class Handler(Func<Invocation, Task<int>> run) : SynchronousCommandLineAction
    {
        public Func<Invocation, Task<int>> Run => run;

        public override int Invoke(ParseResult parseResult) =>
            throw new InvalidOperationException("Run commands through App.RunAsync.");
    }
}
