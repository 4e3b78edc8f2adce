using System.Collections.Concurrent;

namespace Reliability.Data.Classification;

/// <summary>One alternative of a rule: a wildcard pattern for each of its words.</summary>
internal sealed record Pattern(ClassificationRule Rule, string[] Words);

/// <summary>Patterns, filed under their first letters so that a word is tried against few of them.</summary>
internal sealed class PatternTable
{
    private const int MostRememberedWords = 20_000;

    private readonly Dictionary<string, List<Pattern>> patternsByStart = [];
    private readonly ConcurrentDictionary<string, Pattern[]> patternsByWord = new();
    private int rememberedWords;

    public bool IsEmpty => patternsByStart.Count == 0;

    public void Add(ClassificationRule rule, string[] words)
    {
        var first = words[0];
        var start = first[
            ..(
                Glob.IsWildcard(first[0]) ? 0
                : first.Length == 1 || Glob.IsWildcard(first[1]) ? 1
                : 2
            )
        ];
        (patternsByStart.TryGetValue(start, out var patterns) ? patterns : patternsByStart[start] = []).Add(
            new Pattern(rule, words)
        );
    }

    /// <summary>
    /// The patterns that match from the word at <paramref name="at"/> on, for a part with this designator prefix.
    /// </summary>
    public List<Pattern> Matching(string[] words, int at, string prefix)
    {
        List<Pattern> found = [];
        foreach (var pattern in BeginningWith(words[at]))
        {
            var matches = at + pattern.Words.Length <= words.Length;
            for (var i = 1; matches && i < pattern.Words.Length; i++)
            {
                matches = Glob.Matches(pattern.Words[i], words[at + i]);
            }

            if (matches && (pattern.Rule.Prefixes is not { } only || HasPrefix(only, prefix)))
            {
                found.Add(pattern);
            }
        }

        return found;
    }

    private static bool HasPrefix(string list, string prefix) =>
        Array.Exists(RuleIndex.Alternatives(list.ToUpperInvariant()), glob => Glob.Matches(glob, prefix));

    private Pattern[] BeginningWith(string word)
    {
        if (patternsByWord.TryGetValue(word, out var known))
        {
            return known;
        }

        List<Pattern> found = [];
        for (var length = 0; word.Length > 0 && length <= Math.Min(2, word.Length); length++)
        {
            foreach (var pattern in patternsByStart.GetValueOrDefault(word[..length]) ?? [])
            {
                if (Glob.Matches(pattern.Words[0], word))
                {
                    found.Add(pattern);
                }
            }
        }

        Pattern[] patterns = [.. found];
        if (rememberedWords < MostRememberedWords && patternsByWord.TryAdd(word, patterns))
        {
            Interlocked.Increment(ref rememberedWords);
        }

        return patterns;
    }
}
