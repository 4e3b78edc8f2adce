namespace Reliability.Data.Rates;

/// <summary>
/// The units of a failure rate, in their usual spellings. The database converts them: see <see cref="Rate.StatedFit"/>.
/// </summary>
public static class RateUnits
{
    private static readonly (string Name, string Spellings)[] Units =
    [
        ("FIT", "fit fits /10^9h /1e9h 10^-9/h 1e-9/h /10⁹h /billionh"),
        ("per 10^6 h", "/10^6h /1e6h /106h /10⁶h /millionh /mh fpmh 10^-6/h 1e-6/h"),
        ("1/h", "1/h /h h^-1 h-1 h⁻¹"),
        ("%/1000 h", "%/1000h %/kh"),
        ("%/year", "%/year %/yr %/y %/a %p.a. %/jahr afr afr%"),
        ("MTBF hours", "mtbfh mtbf mttfh mttf"),
        ("per cycle", "/cycle 1/cycle"),
    ];

    public static IEnumerable<string> Names => Units.Select(unit => unit.Name);

    /// <summary>The unit's name as it is stored, or null for an unknown one.</summary>
    public static string? Recognise(string text)
    {
        var key = string.Concat(
            text.ToLowerInvariant().Where(letter => !char.IsWhiteSpace(letter) && letter is not ('(' or ')' or '_'))
        );
        foreach (
            var (word, symbol) in ((string, string)[])
                [("failures", ""), ("hours", "h"), ("hour", "h"), ("hrs", "h"), ("hr", "h"), ("per", "/")]
        )
        {
            key = key.Replace(word, symbol, StringComparison.Ordinal);
        }

        return Units.FirstOrDefault(unit => unit.Spellings.Split(' ').Contains(key)).Name;
    }
}
