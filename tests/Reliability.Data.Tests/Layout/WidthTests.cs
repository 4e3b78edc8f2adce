using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Layout;

/// <summary>CSharpier wraps code, but leaves comments, strings and the other languages as they are.</summary>
public sealed class WidthTests
{
    private const int MostColumns = 120;

    private static readonly string[] Extensions = [".cs", ".cshtml", ".js", ".css", ".sh", ".sql"];

    [Fact]
    public void No_line_of_source_is_wider_than_120_columns()
    {
        var sources = Sources().ToList();

        var wide = sources.SelectMany(WideLines).ToList();

        Assert.Contains("reldb", sources);
        Assert.All(Extensions, extension => Assert.Contains(extension, sources.Select(Path.GetExtension)));
        Assert.True(wide.Count == 0, $"Wrap these {wide.Count} line(s):\n{string.Join('\n', wide)}");
    }

    // The C# in migrations is generated, so only its SQL counts.
    private static IEnumerable<string> Sources() =>
        new[] { "src", "tests", "scripts", "deploy", "migrations/sql" }
            .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories))
            .Concat(Directory.EnumerateFiles(Repository.Root))
            .Select(path => Path.GetRelativePath(Repository.Root, path))
            .Where(path => path == "reldb" || Extensions.Contains(Path.GetExtension(path)));

    private static IEnumerable<string> WideLines(string path) =>
        File.ReadLines(Repository.PathOf(path))
            .Index()
            .Where(line => line.Item.Length > MostColumns)
            .Select(line => $"{path}:{line.Index + 1} has {line.Item.Length} columns");
}
