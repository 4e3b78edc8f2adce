namespace Reliability.Data.Tests.Support;

/// <summary>Paths in and beside the working copy.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>
    /// A path under <c>../shared/real</c>. Skips a <c>[SkippableFact]</c> where that folder is absent.
    /// </summary>
    public static string RealFile(string relative)
    {
        var folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", "real"));
        Skip.IfNot(Directory.Exists(folder), "../shared/real is not here");
        return Path.Combine(folder, relative);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Reliability.Data.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
