namespace Reliability.Data.Storage;

internal static class Spelling
{
    /// <summary>
    /// A sentence that offers the known names, or those most like <paramref name="name"/> by shared letter pairs.
    /// </summary>
    public static string Suggest(string name, IReadOnlyCollection<string> known)
    {
        if (known.Count <= 20)
        {
            return known.Count == 0 ? "None is stored yet." : $"Use one of {string.Join(", ", known)}.";
        }

        var pairs = Pairs(name);
        var nearest = known
            .OrderByDescending(other => (double)Pairs(other).Count(pairs.Contains) / (other.Length + name.Length))
            .Take(3);
        return $"The nearest are {string.Join(", ", nearest)}.";
    }

    private static HashSet<(char, char)> Pairs(string text) =>
        [.. text.ToLowerInvariant().Zip(text.ToLowerInvariant().Skip(1))];
}
