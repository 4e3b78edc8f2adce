using Reliability.Data.Importing;

namespace Reliability.Data.Classification;

/// <summary>Guesses component types by rules.</summary>
public sealed class Classifier
{
    private const int LongestAlternative = 100;

    private static readonly Lazy<RuleIndex> ShippedIndex = new(() =>
        new RuleIndex(ShippedData.Rules(), hasCatalogues: true)
    );

    private readonly ClassificationRule[] teamRules;
    private readonly RuleIndex teamIndex;

    private Classifier(ClassificationRule[] teamRules) =>
        (this.teamRules, teamIndex) = (teamRules, new RuleIndex(teamRules));

    public static Classifier Shipped { get; } = new([]);

    /// <summary>
    /// What is wrong with a rule. Whether its types exist is for the database to say, since a team can add types.
    /// </summary>
    public static IReadOnlyList<Problem> Check(ClassificationRule rule)
    {
        List<Problem> problems = [.. RowBinder<ClassificationRule>.Validate(rule)];
        foreach (var (column, list) in new[] { ("pattern", rule.Pattern), ("prefixes", rule.Prefixes) })
        {
            foreach (
                var pattern in string.IsNullOrWhiteSpace(list) ? [] : list.Split('|', StringSplitOptions.TrimEntries)
            )
            {
                if (Fault(pattern, isPrefix: column == "prefixes" || rule.Field == "designator") is { } fault)
                {
                    problems.Add(new Problem($"{CellText.Quote(pattern)} {fault}", Column: column));
                }
            }
        }

        return problems;
    }

    /// <summary>Adds a team's rules. Where one of them matches, the shipped rules do not vote.</summary>
    /// <exception cref="RefusedException">A rule is bad.</exception>
    public Classifier With(IEnumerable<ClassificationRule> teamRules)
    {
        ClassificationRule[] added = [.. teamRules];
        RefusedException.ThrowIfAny([
            .. added.SelectMany(rule =>
                Check(rule).Select(problem => problem with { File = $"classification rule {rule.Name}" })
            ),
        ]);
        return new Classifier([.. this.teamRules, .. added]);
    }

    /// <summary>Loads the rules and has the code compiled on another core while the caller reads its file.</summary>
    internal static void Preload()
    {
        if (!ShippedIndex.IsValueCreated)
        {
            _ = SecondCore.Run(() =>
                Shipped.Classify(
                    new PartEvidence
                    {
                        Prefix = "C",
                        Value = "100nF",
                        Footprint = "0603",
                    }
                )
            );
        }
    }

    /// <summary>Whether a shipped rule knows the series of a part number.</summary>
    internal static bool KnowsNumber(string number, string prefix) => ShippedIndex.Value.KnowsNumber(number, prefix);

    /// <summary>Null where no rule knows the part's family.</summary>
    public Guess? Classify(PartEvidence part) => Weighing.Decide(teamIndex.Clues(part), ShippedIndex.Value.Clues(part));

    private static string? Fault(string pattern, bool isPrefix) =>
        pattern.Length > LongestAlternative ? $"is longer than {LongestAlternative} characters. Shorten it."
        : isPrefix && pattern.Any(c => char.IsAsciiDigit(c) || c == '#')
            ? "has a digit, but only a designator's letters are compared. Write R for R12."
        : Glob.Fault(pattern);
}
