namespace Reliability.Data.Hosting;

/// <summary>Finds the password of a connection in text that was not read as one.</summary>
internal static class Passwords
{
    public static bool AreIn(string text)
    {
        var packed = string.Concat(text.Split());
        var scheme = packed.IndexOf("://", StringComparison.Ordinal);
        var login = scheme < 0 ? "" : packed[(scheme + 3)..Math.Max(packed.LastIndexOf('@'), scheme + 3)];
        return login.Contains(':', StringComparison.Ordinal)
            || packed.Contains("password=", StringComparison.OrdinalIgnoreCase)
            || packed.Contains("pwd=", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// A message without those of a command's arguments that hold a password. A connection that lacks its quotes or
    /// its <c>--db</c> is taken for something else, and would be repeated as a stray word or a missing file.
    /// </summary>
    public static string Hide(string message, IEnumerable<string> arguments)
    {
        // An option's value is repeated without its name, and a full path has lost the second slash of a URL.
        var spellings = arguments
            .SelectMany(argument => (string[])[argument, argument.Split('=', 2)[^1]])
            .Where(AreIn)
            .SelectMany(text => (string[])[text, text.Replace("//", "/", StringComparison.Ordinal)]);
        foreach (var spelling in spellings)
        {
            message = message.Replace(spelling, "(text with a password)", StringComparison.Ordinal);
        }

        return message;
    }
}
