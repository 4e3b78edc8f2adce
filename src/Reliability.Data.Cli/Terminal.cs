namespace Reliability.Data.Cli;

/// <summary>Where a command reads its environment and writes its results and messages.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Progress, warnings and errors.</param>
/// <param name="Variable">Reads an environment variable.</param>
/// <param name="IsInteractive">Whether a person watches <paramref name="Error"/>.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<string, string?> Variable, bool IsInteractive)
{
    /// <summary>Whether standard input is the keyboard.</summary>
    public bool HasTypedInput { get; init; }

    /// <summary>A database that the caller keeps open. A command then needs no connection of its own.</summary>
    public ReliabilityDatabase? Database { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Users' text must not move the cursor, change colours or turn the line around.</summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        char[]? letters = null;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is < ' ' or > '~' && !IsPrintable(text[i]))
            {
                letters ??= text.ToCharArray();
                letters[i] = ' ';
            }
        }

        return letters is null ? text : new string(letters);
    }

    public void Say(string message) => Error.WriteLine(Printable(message));

    private static bool IsPrintable(char letter) =>
        letter == '\n'
        || !(char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069'));
}

internal static class ExitCode
{
    public const int Done = 0;
    public const int Refused = 1;
    public const int WrongUsage = 2;
    public const int Incomplete = 3;
    public const int OverLimit = 4;
}

/// <summary>Options that are each valid, but do not go together.</summary>
internal sealed class UsageException(string message) : Exception(message);
