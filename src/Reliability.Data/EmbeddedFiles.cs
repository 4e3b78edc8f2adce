namespace Reliability.Data;

/// <summary>
/// The SQL (<c>sql/...</c>), migration models (<c>migrations/...</c>) and seed data (<c>seed-data/...</c>) that are
/// built into the library.
/// </summary>
public static class EmbeddedFiles
{
    private static readonly Dictionary<string, string> ResourceByPath = typeof(EmbeddedFiles)
        .Assembly.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/'));

    /// <summary>The paths that begin with <paramref name="prefix"/>, in ordinal order.</summary>
    public static IEnumerable<string> Under(string prefix) =>
        ResourceByPath
            .Keys.Where(path => path.StartsWith(prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    public static Stream Open(string path) =>
        typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(ResourceByPath[path])!;

    public static string ReadText(string path)
    {
        using var reader = new StreamReader(Open(path));
        return reader.ReadToEnd();
    }
}
