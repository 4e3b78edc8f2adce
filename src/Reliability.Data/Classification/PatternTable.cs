using System.Collections.Concurrent;

namespace Reliability.Data.Classification;

/// <summary>One alternative of a rule: a wildcard pattern for each of its words.</summary>
internal sealed record Pattern(ClassificationRule Rule, string[] Words)
{
    /// <summary>For a first word that begins with *: letters that any match has, as a quick first test.</summary>
    public string Core { get; } = Glob.AfterStar(Words[0]);

    private readonly string[]? prefixes = Rule.Prefixes is { } list
        ? RuleIndex.Alternatives(list.ToUpperInvariant())
        : null;

    public bool HoldsFor(string prefix)
    {
        foreach (var glob in prefixes ?? [])
        {
            if (Glob.Matches(glob, prefix))
            {
                return true;
            }
        }

        return prefixes is null;
    }
}

/// <summary>
/// Patterns, filed under their first characters so that a word is tried against few of them.
/// A shelf is sorted when a word first asks for it, so a start pays only for the rules that its file can meet.
/// </summary>
/// <param name="spell">The ways in which an alternative of a rule may be cut into words.</param>
internal sealed class PatternTable(Func<string, string[][]> spell)
{
    private const int MostRememberedWords = 20_000;
    private const int StartLength = 3;
    private const char Wildcards = '\0';
    private const char FarEast = '\u0001';

    private readonly List<ClassificationRule> rules = [];

    /// <summary>For each first character: the index of a rule and a place in its pattern, by turns.</summary>
    private readonly List<int>?[] unsorted = new List<int>?[128];
    private readonly List<Pattern>?[] shelves = new List<Pattern>?[128];
    private readonly ConcurrentDictionary<string, List<Pattern>> patternsByStart = new();
    private readonly ConcurrentDictionary<string, Pattern[]> patternsByWord = new();
    private int rememberedWords;
    private int rememberedStarts;

    public bool IsEmpty => rules.Count == 0;

    public void Add(ClassificationRule rule)
    {
        var list = rule.Pattern;
        for (var start = 0; start < list.Length; start = End(list, start) + 1)
        {
            var first =
                list[start] == '*' && start + 1 < list.Length && list[start + 1] >= '\u3000' ? start + 1 : start;
            var places = unsorted[ShelfOf(list[first])] ??= [];
            places.Add(rules.Count);
            places.Add(start);
        }

        rules.Add(rule);
    }

    /// <summary>
    /// The patterns that match from the word at <paramref name="at"/> on, for a part with this designator prefix.
    /// </summary>
    /// <returns>Null where none does, as for most words.</returns>
    public List<Pattern>? Matching(string[] words, int at, string prefix)
    {
        List<Pattern>? found = null;
        foreach (var pattern in BeginningWith(words[at]))
        {
            var matches = at + pattern.Words.Length <= words.Length;
            for (var i = 1; matches && i < pattern.Words.Length; i++)
            {
                matches = Glob.Matches(pattern.Words[i], words[at + i]);
            }

            if (matches && pattern.HoldsFor(prefix))
            {
                (found ??= []).Add(pattern);
            }
        }

        return found;
    }

    private static int End(string list, int start) => list.IndexOf('|', start) is >= 0 and var bar ? bar : list.Length;

    private static char ShelfOf(char first) =>
        char.IsAsciiLetterOrDigit(first) ? char.ToUpperInvariant(first)
        : first is >= '\u3000' and < '\uFF00' ? FarEast
        : Wildcards;

    private Pattern[] BeginningWith(string word)
    {
        if (patternsByWord.TryGetValue(word, out var known))
        {
            return known;
        }

        List<Pattern>? found = null;
        foreach (var pattern in word.Length == 0 ? [] : Candidates(word[..Math.Min(word.Length, StartLength)]))
        {
            if (word.Contains(pattern.Core, StringComparison.Ordinal) && Glob.Matches(pattern.Words[0], word))
            {
                (found ??= []).Add(pattern);
            }
        }

        Pattern[] patterns = found is null ? [] : [.. found];
        if (rememberedWords < MostRememberedWords && patternsByWord.TryAdd(word, patterns))
        {
            Interlocked.Increment(ref rememberedWords);
        }

        return patterns;
    }

    /// <summary>The patterns that a word with this beginning can match, sifted one character at a time.</summary>
    private List<Pattern> Candidates(string start)
    {
        if (patternsByStart.TryGetValue(start, out var known))
        {
            return known;
        }

        List<Pattern> wider =
            start.Length > 1 ? Candidates(start[..^1])
            : ShelfOf(start[0]) is not Wildcards and var shelf ? [.. Shelf(Wildcards), .. Shelf(shelf)]
            : Shelf(Wildcards);
        var found = wider.FindAll(pattern => Glob.MayBeginWith(pattern.Words[0], start));
        if (rememberedStarts < MostRememberedWords && patternsByStart.TryAdd(start, found))
        {
            Interlocked.Increment(ref rememberedStarts);
        }

        return found;
    }

    // Two threads may sort the same shelf, and come to the same.
    private List<Pattern> Shelf(char first)
    {
        if (Volatile.Read(ref shelves[first]) is { } sorted)
        {
            return sorted;
        }

        List<Pattern> patterns = [];
        var places = unsorted[first] ?? [];
        for (var i = 0; i < places.Count; i += 2)
        {
            var (rule, start) = (rules[places[i]], places[i + 1]);
            var alternative = rule.Pattern[start..End(rule.Pattern, start)].Trim();
            foreach (var words in alternative.Length > 0 ? spell(alternative) : [])
            {
                patterns.Add(new Pattern(rule, words));
            }
        }

        Volatile.Write(ref shelves[first], patterns);
        return patterns;
    }
}
