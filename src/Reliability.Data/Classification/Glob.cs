namespace Reliability.Data.Classification;

/// <summary>
/// Wildcard matching in upper case. It takes at most pattern length × text length steps, so no pattern can hang it.
/// </summary>
internal static class Glob
{
    public static bool IsWildcard(char c) => c is '*' or '?' or '#' or '@' or '[';

    public static bool Matches(string pattern, string text)
    {
        int p = 0,
            t = 0,
            afterStar = -1,
            resume = 0;
        while (t < text.Length)
        {
            if (p < pattern.Length && pattern[p] == '*')
            {
                (afterStar, resume) = (++p, t);
                if (p == pattern.Length)
                {
                    return true;
                }
            }
            else if (p < pattern.Length && Step(pattern, p, text[t]) is > 0 and var next)
            {
                (p, t) = (next, t + 1);
            }
            else if (afterStar >= 0)
            {
                (p, t) = (afterStar, ++resume);
            }
            else
            {
                return false;
            }
        }

        return !pattern.AsSpan(p).ContainsAnyExcept('*');
    }

    /// <summary>Whether some text that begins like this can match.</summary>
    public static bool MayBeginWith(string pattern, string start)
    {
        for (int p = 0, t = 0; t < start.Length && (p == pattern.Length || pattern[p] != '*'); t++)
        {
            if (p == pattern.Length || (p = Step(pattern, p, start[t])) == 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The plain characters after a leading *, or none.</summary>
    public static string AfterStar(string pattern) =>
        pattern[0] != '*' ? ""
        : pattern.AsSpan(1).IndexOfAny("*?#@[") is >= 0 and var length ? pattern.Substring(1, length)
        : pattern[1..];

    /// <summary>What is wrong with a pattern, or null.</summary>
    public static string? Fault(string pattern)
    {
        if (!pattern.Any(c => char.IsLetterOrDigit(c) || c is '#' or '@'))
        {
            return "would match everything or nothing. Give it a letter or a digit.";
        }

        if (
            pattern.Contains(".*", StringComparison.Ordinal)
            || pattern.Any(c => c is '\\' or '^' or '$' or '{' or '(' or ')')
        )
        {
            return "looks like a regular expression. "
                + "Use * for any text, ? for any character, # for a digit and @ for a letter.";
        }

        var brackets = string.Concat(pattern.Where(c => c is '[' or ']'));
        return
            brackets.Replace("[]", "", StringComparison.Ordinal).Length > 0
            || brackets.StartsWith("[[", StringComparison.Ordinal)
            || pattern.Contains("[]", StringComparison.Ordinal)
            ? "has a bracket that is empty or not closed. Write a choice of characters as [ABC] or [A-C]."
            : null;
    }

    /// <summary>
    /// The place after the pattern's element at <paramref name="p"/> if it takes <paramref name="c"/>, or 0.
    /// </summary>
    public static int Step(string pattern, int p, char c)
    {
        if (pattern[p] != '[')
        {
            return pattern[p] switch
            {
                '?' => true,
                '#' => char.IsAsciiDigit(c),
                '@' => char.IsLetter(c),
                var literal => literal == c,
            }
                ? p + 1
                : 0;
        }

        var end = pattern.IndexOf(']', p);
        for (var i = p + 1; i < end; i++)
        {
            var (from, to) =
                i + 2 < end && pattern[i + 1] == '-' ? (pattern[i], pattern[i += 2]) : (pattern[i], pattern[i]);
            if (c >= from && c <= to)
            {
                return end + 1;
            }
        }

        return 0;
    }
}
