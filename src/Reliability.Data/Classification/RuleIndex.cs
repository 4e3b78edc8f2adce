namespace Reliability.Data.Classification;

/// <summary>A rule that matched.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Source">The part of the line that it matched in.</param>
/// <param name="Text">The words that it matched.</param>
/// <param name="Weight">The rule's weight, adjusted for the source.</param>
/// <param name="Sure">Whether the rule is sure, and the source can be relied on.</param>
internal sealed record Clue(ClassificationRule Rule, string Source, string Text, int Weight, bool Sure)
{
    public string Type => Rule.ComponentType;

    public override string ToString() => $"{Source} \"{Text}\" ({Rule.Name})";
}

/// <summary>Finds the rules that match a line.</summary>
internal sealed class RuleIndex
{
    private const int LeadingWord = 10;

    /// <summary>
    /// For what is said in passing, as in a remark or after the "for" of "diode for the relay". It is never sure.
    /// </summary>
    private const int Aside = -30;

    private readonly PatternTable prefixes = new(),
        partNumbers = new(),
        phrases = new();

    public RuleIndex(IEnumerable<ClassificationRule> rules)
    {
        foreach (var rule in rules)
        {
            foreach (var pattern in Alternatives(rule.Pattern))
            {
                if (rule.Field is "designator" or "part_number")
                {
                    (rule.Field == "designator" ? prefixes : partNumbers).Add(rule, [pattern.ToUpperInvariant()]);
                }
                else if (Words.Of(pattern, isPattern: true) is { Length: > 0 } words)
                {
                    phrases.Add(rule, words);
                    if (words.Length > 1 && words[0][0] < 128 && !words[0].EndsWith('*'))
                    {
                        // "SOT 23" is also SOT23, and "MOUNTING HOLE" also MountingHole.
                        phrases.Add(rule, [string.Concat(words)]);
                    }
                }
            }
        }
    }

    public static string[] Alternatives(string list) =>
        list.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public List<Clue> Clues(PartEvidence part)
    {
        List<Clue> clues = [];
        var prefix = part.Prefix?.ToUpperInvariant() ?? "";
        if (prefixes.IsEmpty && partNumbers.IsEmpty && phrases.IsEmpty)
        {
            return clues;
        }

        foreach (var entry in prefixes.Matching([prefix], 0, prefix))
        {
            clues.Add(new Clue(entry.Rule, "designator", prefix, entry.Rule.Weight, entry.Rule.Sure));
        }

        // A number in a symbol or a description may be that of a similar part, and a value may be a net's name.
        AddPartNumbers("part number", part.PartNumber, 0);
        AddPartNumbers("value", part.Value, -5);
        AddPartNumbers("supplier's number", part.SupplierPartNumber, -15);
        AddPartNumbers("symbol", part.Symbol, -15);
        AddPartNumbers("description", part.Description, Aside);
        AddPartNumbers("footprint", part.Footprint, -25);
        AddPhrases("description", "description", part.Description, 0);
        AddPhrases("footprint", "footprint", part.Footprint, 0);
        AddPhrases("symbol", "footprint", part.Symbol, -5);
        AddPhrases("value", "value", part.Value, -8);
        AddPhrases("category", "description", part.Category, -25);
        AddPhrases("remark", "description", part.Remarks, Aside);
        return clues;

        void AddPartNumbers(string source, string? text, int adjustment)
        {
            var numbers = text is null ? [] : Words.PartNumbersIn(text, whole: adjustment == 0);
            for (var i = 0; i < numbers.Length; i++)
            {
                var found = partNumbers.Matching(numbers, i, prefix);
                foreach (var entry in found.FindAll(entry => !IsOutweighed(entry, found)))
                {
                    var isSure = entry.Rule.Sure && adjustment > Aside;
                    clues.Add(Weighed(entry.Rule, source, numbers[i], adjustment, isSure));
                }
            }
        }

        void AddPhrases(string source, string field, string? text, int adjustment)
        {
            var words = text is null ? [] : Words.Of(text);
            var (coveredTo, isAside) = (0, false);
            Predicate<Pattern> elsewhere = entry => entry.Rule.Field != "text" && entry.Rule.Field != field;
            for (var i = 0; i < words.Length; i++)
            {
                var found = phrases.Matching(words, i, prefix);
                found.RemoveAll(elsewhere);
                isAside |=
                    i > 0
                    && i >= coveredTo
                    && source == "description"
                    && words[i] is "FOR" or "OF" or "WITH" or "FUR" or "MIT" or "POUR" or "AVEC";
                var end = i;
                foreach (var entry in found)
                {
                    end = entry.Rule.Refines is null ? Math.Max(end, i + entry.Words.Length) : end;
                }

                foreach (var entry in found)
                {
                    // A longer phrase takes its words with it: a "fuse holder" is no fuse, and a "MOSFET driver" no
                    // MOSFET.
                    if (entry.Rule.Refines is not null || (i + entry.Words.Length == end && end > coveredTo))
                    {
                        var isRefinement = entry.Rule.Refines is not null;
                        var emphasis =
                            isAside ? Aside
                            : i == 0 && source == "description" ? LeadingWord
                            : 0;
                        var change = adjustment + (isRefinement ? 0 : emphasis);
                        var matched = string.Join(words[i][0] < 128 ? " " : "", words, i, entry.Words.Length);
                        var isSure = entry.Rule.Sure && (change > Aside || isRefinement);
                        clues.Add(Weighed(entry.Rule, source, matched, change, isSure));
                    }
                }

                coveredTo = Math.Max(coveredTo, end);
            }
        }
    }

    // A heavier pattern is the exception to a lighter one: a 74HC4051 is no plain 74HC.
    private static bool IsOutweighed(Pattern entry, List<Pattern> found) =>
        found.Exists(other => other.Rule.Refines == entry.Rule.Refines && other.Rule.Weight > entry.Rule.Weight);

    private static Clue Weighed(ClassificationRule rule, string source, string text, int adjustment, bool isSure) =>
        new(rule, source, text, Math.Max(1, rule.Weight + adjustment), isSure);
}
