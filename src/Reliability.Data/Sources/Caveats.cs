namespace Reliability.Data.Rates;

/// <summary>Words the caveats of the sources that a list names, each once.</summary>
internal static class Caveats
{
    public static IEnumerable<string> Of(IEnumerable<(string? Source, string? Caveat)> named) =>
        named
            .Where(pair => pair.Caveat is not null)
            .Distinct()
            .GroupBy(pair => pair.Caveat, pair => pair.Source)
            .Select(sources => $"{string.Join(", ", sources)}: {sources.Key}.");
}
