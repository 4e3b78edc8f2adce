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

    public string Kind => Weighing.Kind(Type);

    /// <summary>For a phrase: its first word in the text.</summary>
    public int At { get; init; }

    /// <summary>For a phrase: the word after its last.</summary>
    public int End { get; init; }

    /// <summary>Whether it is the noun that says what the part is.</summary>
    public bool IsHead { get; init; }

    public override string ToString() => $"{Source} \"{Text}\" ({Rule.Name})";
}

/// <summary>Finds the rules that match a line.</summary>
internal sealed class RuleIndex
{
    private const int LeadingWord = 10;

    /// <summary>The weight of U, D and Q. Lighter prefixes stand for many things.</summary>
    private const int FirmPrefix = 45;

    /// <summary>
    /// For what is said in passing, as in a remark or after the "for" of "diode for the relay". It is never sure.
    /// </summary>
    private const int Aside = -30;

    private readonly PatternTable prefixes = new(AsOneWord);
    private readonly PatternTable partNumbers = new(AsOneWord);
    private readonly PatternTable phrases = new(AsPhrase);

    private readonly bool hasCatalogues;

    /// <param name="rules">The rules.</param>
    /// <param name="hasCatalogues">Whether <see cref="Catalogues"/> holds for them, as for the shipped ones.</param>
    public RuleIndex(IEnumerable<ClassificationRule> rules, bool hasCatalogues = false)
    {
        this.hasCatalogues = hasCatalogues;
        foreach (var rule in rules)
        {
            var table = rule.Field switch
            {
                "designator" => prefixes,
                "part_number" => partNumbers,
                _ => phrases,
            };
            table.Add(rule);
        }
    }

    public static string[] Alternatives(string list) =>
        list.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether a series has the number. Beside a resistor, an IC's number only says what it serves.</summary>
    public bool KnowsNumber(string number, string prefix)
    {
        var clues = Clues(new PartEvidence { Prefix = prefix, PartNumber = number });
        var kind = KindOfDesignator(clues);
        return clues.Exists(clue =>
            clue.Source != "designator"
            && (Catalogues.IsCatalogue(clue.Rule) ? clue.Kind == kind : clue.Kind != "ic" || kind is null or "ic")
        );
    }

    public List<Clue> Clues(PartEvidence part)
    {
        List<Clue> clues = [];
        var prefix = part.Prefix?.ToUpperInvariant() ?? "";
        if (prefixes.IsEmpty && partNumbers.IsEmpty && phrases.IsEmpty)
        {
            return clues;
        }

        foreach (var entry in prefixes.Matching([prefix], 0, prefix) ?? [])
        {
            clues.Add(new Clue(entry.Rule, "designator", prefix, entry.Rule.Weight, entry.Rule.Sure));
        }

        var kind = KindOfDesignator(clues);

        // A number in a symbol or a description may be that of a similar part, and a value may be a net's name.
        AddPartNumbers("part number", part.PartNumber, 0);
        AddPartNumbers("value", part.Value, -5);
        AddPartNumbers("supplier's number", part.SupplierPartNumber, -15);
        AddPartNumbers("other number", part.OtherPartNumber, -10);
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
                if (partNumbers.Matching(numbers, i, prefix) is not { } found)
                {
                    continue;
                }

                if (hasCatalogues)
                {
                    Catalogues.Sift(found, kind, Catalogues.IsOwnNumber(numbers, i, source, kind));
                }

                foreach (var entry in found)
                {
                    if (!IsOutweighed(entry, found))
                    {
                        var change = adjustment + (hasCatalogues ? Catalogues.Discount(entry.Rule) : 0);
                        var isSure = entry.Rule.Sure && adjustment > Aside;
                        clues.Add(Weighed(entry.Rule, source, numbers[i], change, isSure));
                    }
                }
            }
        }

        void AddPhrases(string source, string field, string? text, int adjustment)
        {
            if (string.IsNullOrEmpty(text))
            {
                return;
            }

            var words = Words.Of(text);
            var (coveredTo, isAside, first) = (0, false, clues.Count);
            Predicate<Pattern> elsewhere = entry => entry.Rule.Field != "text" && entry.Rule.Field != field;
            for (var i = 0; i < words.Length; i++)
            {
                isAside |= i > 0 && i >= coveredTo && source == "description" && HeadNoun.IsPreposition(words[i]);
                if (phrases.Matching(words, i, prefix) is not { } found)
                {
                    continue;
                }

                found.RemoveAll(elsewhere);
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
                        clues.Add(Weighed(entry.Rule, source, matched, change, isSure, i, i + entry.Words.Length));
                    }
                }

                coveredTo = Math.Max(coveredTo, end);
            }

            if (clues.Count > first && source is "description" or "value")
            {
                HeadNoun.Mark(clues, first, text, words);
            }
        }
    }

    private static string? KindOfDesignator(List<Clue> clues) =>
        clues is [{ Source: "designator", Weight: >= FirmPrefix } designator, ..] ? designator.Kind : null;

    private static string[][] AsOneWord(string pattern) =>
        [
            [pattern.ToUpperInvariant()],
        ];

    // "SOT 23" is also SOT23, and "MOUNTING HOLE" also MountingHole.
    private static string[][] AsPhrase(string pattern) =>
        Words.Of(pattern, isPattern: true) switch
        {
            [] => [],
            [[< (char)128, ..] and [.., not '*'], _, ..] words => [words, [string.Concat(words)]],
            var words => [words],
        };

    // A heavier pattern is the exception to a lighter one: a 74HC4051 is no plain 74HC.
    private bool IsOutweighed(Pattern entry, List<Pattern> found) =>
        found.Count > 1
        && found.Exists(other =>
            other.Rule.Refines == entry.Rule.Refines
            && other.Rule.Weight > entry.Rule.Weight
            && !(hasCatalogues && Catalogues.Includes(other.Rule, entry.Rule))
        );

    private static Clue Weighed(
        ClassificationRule rule,
        string source,
        string text,
        int adjustment,
        bool isSure,
        int at = 0,
        int end = 0
    ) => new(rule, source, text, Math.Max(1, rule.Weight + adjustment), isSure) { At = at, End = end };
}
