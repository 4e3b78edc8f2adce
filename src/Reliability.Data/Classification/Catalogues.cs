using Reliability.Data.Catalog;

namespace Reliability.Data.Classification;

/// <summary>
/// Chooses among the series that match one number. A shipped rule named *-catalogue covers whole ranges of several
/// makers in few characters, and so also matches by chance. It gives way to the designator and to an exact series.
/// </summary>
internal static class Catalogues
{
    /// <summary>The most that a match counts for: more than a designator, and less than the word for a part.</summary>
    private const int Weight = 66;

    public static bool IsCatalogue(ClassificationRule rule) =>
        rule.Name.EndsWith("-catalogue", StringComparison.Ordinal);

    /// <summary>What to add to a rule's weight. A catalogue's own weight only ranks it among the series.</summary>
    public static int Discount(ClassificationRule rule) => IsCatalogue(rule) ? Math.Min(0, Weight - rule.Weight) : 0;

    /// <summary>Whether a piece of a text stands where the part's own number would.</summary>
    public static bool IsOwnNumber(string[] pieces, int at, string source, string? kind)
    {
        // The first piece, also without what follows it or a distributor's code before it.
        var piece = pieces[at];
        var isFirst =
            pieces[0].StartsWith(piece, StringComparison.Ordinal)
            || pieces[0].EndsWith($"-{piece}", StringComparison.Ordinal);

        // Digits alone may be a house number.
        var isTelling = kind is not null || piece.AsSpan().ContainsAnyInRange('A', 'Z');
        return isFirst
            && isTelling
            && source != "footprint"
            && (source is not ("description" or "symbol") || piece.Length > 5);
    }

    /// <summary>Leaves the patterns that are to be heard.</summary>
    /// <param name="found">The patterns that match.</param>
    /// <param name="kind">The kind of part that the designator names, if it names one firmly.</param>
    /// <param name="isTheNumber">Whether the text is where the part's own number would stand.</param>
    public static void Sift(List<Pattern> found, string? kind, bool isTheNumber)
    {
        found.RemoveAll(entry => IsCatalogue(entry.Rule) && !(isTheNumber && MayStandUnder(KindOf(entry), kind)));
        var best =
            found.Count < 2
                ? null
                : found.Find(entry => KindOf(entry) == kind) ?? found.Find(entry => !IsCatalogue(entry.Rule));
        if (best is not null)
        {
            found.RemoveAll(entry => IsCatalogue(entry.Rule) && KindOf(entry) != KindOf(best));
        }
    }

    /// <summary>Whether a catalogue says no more than the series does, and so is no exception to it.</summary>
    public static bool Includes(ClassificationRule catalogue, ClassificationRule series) =>
        IsCatalogue(catalogue)
        && !IsCatalogue(series)
        && ComponentType.IsWithin(series.ComponentType, catalogue.ComponentType);

    private static string KindOf(Pattern entry) => Weighing.Kind(entry.Rule.ComponentType);

    private static bool MayStandUnder(string kind, string? designator) =>
        designator is null
        || kind == designator
        || designator switch
        {
            "ic" => kind is not ("resistor" or "capacitor" or "connector"),
            "diode" => kind is "thyristor" or "opto",
            "transistor" => kind is "thyristor" or "opto" or "passive" or "relay",
            "resistor" => kind is "passive" or "microwave",
            "inductor" => kind is "microwave",
            "opto" => kind is "relay",
            _ => false,
        };
}
