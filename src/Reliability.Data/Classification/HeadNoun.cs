using Reliability.Data.Catalog;

namespace Reliability.Data.Classification;

/// <summary>
/// Finds the noun that says what a part is, among the words that say what it is for or like: the last of the
/// description's first phrase ("Cortex programming connector"), or the first in a stock list's style ("CONN, ...").
/// </summary>
internal static class HeadNoun
{
    /// <summary>As heavy as the name of a type, and lighter than a part number.</summary>
    private const int HardwareWeight = 85;

    private const int SpecificWeight = 80;

    /// <summary>What may follow "screw" or "washer" without making it something else, as "heater" would.</summary>
    private const string OfHardware =
        "|HEX|ROUND|MACHINE|PAN|HEAD|PHILLIPS|SLOTTED|TORX|FLAT|LOCK|SPLIT|SPRING|THREADED|MALE|FEMALE|RUBBER|NYLON"
        + "|PLASTIC|STEEL|STAINLESS|BRASS|ALUM|ALUMINUM|ALUMINIUM|ADHESIVE|THERMAL|TRANSFER|PRINTABLE|BLACK|CLEAR|TO|";

    /// <summary>After one of these, a noun is where the part sits or what it needs.</summary>
    private const string OfSentences =
        "|W|A|AN|THE|ON|IN|AT|NO|WITHOUT|NEEDS|REQUIRES|USE|ADD|AUF|AM|OHNE|SUR|SANS|CON|";

    public static bool IsPreposition(string word) =>
        word is "FOR" or "OF" or "WITH" or "FUR" or "MIT" or "POUR" or "AVEC" or "PARA" or "PER";

    /// <summary>Marks the head among the clues from <paramref name="first"/> on, which are this text's.</summary>
    public static void Mark(List<Clue> clues, int first, string text, string[] words)
    {
        if (clues.Count == first + 1 && clues[first].Type != ComponentType.NonElectrical)
        {
            return;
        }

        var nouns = clues[first..].FindAll(clue => clue.Rule.Refines is null);
        if (!nouns.Exists(clue => clue.Type == ComponentType.NonElectrical || clue.Kind != nouns[0].Kind))
        {
            return;
        }

        var end = EndOfPhrase(text, words, nouns);
        nouns.RemoveAll(clue => clue.At >= end);
        var head =
            words[0] is "IC" or "CONN" or "CAP" or "RES" or "IND" or "TRANS" && nouns is [{ At: 0 } leading, ..]
                ? leading
                : nouns.FindLast(clue => clue.End >= end) ?? Leading(nouns, words, end);
        if (head is null || (head.Type == ComponentType.NonElectrical && !IsHardware(head, nouns, words)))
        {
            return;
        }

        var weight = head.Type == ComponentType.NonElectrical ? Math.Max(head.Weight, HardwareWeight) : head.Weight;
        clues[clues.IndexOf(head, first)] = head with { IsHead = true, Weight = weight };
    }

    private static bool IsAmong(string list, string word) => list.Contains($"|{word}|", StringComparison.Ordinal);

    private static Clue? Leading(List<Clue> nouns, string[] words, int end) =>
        nouns is [{ At: 0 } leading, ..]
        && nouns.TrueForAll(clue => clue.Kind == leading.Kind)
        && (
            leading.Type != ComponentType.NonElectrical
            || Array.TrueForAll(words[leading.End..end], word => IsAmong(OfHardware, word))
        )
            ? leading
            : null;

    // "Terminal block screw" is a terminal block. A value is often a function, such as "Heatsink" for its thermistor,
    // and is hardware only with a thread.
    private static bool IsHardware(Clue head, List<Clue> nouns, string[] words) =>
        !nouns.Exists(clue => clue.Kind != head.Kind && clue.Rule is { Sure: true, Weight: >= SpecificWeight })
        && (head.Source == "description" || Array.Exists(words, word => word is ['M', >= '2' and <= '8', ..]));

    /// <summary>The phrase ends at a comma, a preposition, or the first figure after a noun.</summary>
    private static int EndOfPhrase(string text, string[] words, List<Clue> nouns)
    {
        var cut = text.AsSpan().IndexOfAny(",;(") is > 0 and var mark ? mark : text.Length;
        cut = text.IndexOf(" - ", 0, cut, StringComparison.Ordinal) is > 0 and var dash ? dash : cut;
        var end = cut == text.Length ? words.Length : Math.Min(words.Length, Words.Of(text[..cut]).Length);
        for (var i = 0; i < end; i++)
        {
            var isFigure = i >= nouns[0].End && words[i].AsSpan().ContainsAnyInRange('0', '9');
            if (
                (isFigure || IsPreposition(words[i]) || IsAmong(OfSentences, words[i]))
                && !nouns.Exists(clue => clue.At <= i && i < clue.End)
            )
            {
                return i;
            }
        }

        return end;
    }
}
