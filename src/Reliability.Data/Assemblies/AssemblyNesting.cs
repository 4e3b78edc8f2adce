using Reliability.Data.Boms;

namespace Reliability.Data.Assemblies;

/// <summary>Folds the lines of a multi-level list back into the assemblies that its rows stood under.</summary>
internal sealed class AssemblyNesting(string product)
{
    private const int LongestName = 190;

    private readonly Dictionary<string, string> nameByContent = [];
    private readonly HashSet<string> names = [product];

    /// <summary>The sub-assemblies, each before any that includes it.</summary>
    public List<(string Name, List<BomLine> Lines)> Inner { get; } = [];

    /// <summary>The product's own lines, which name the assemblies in <see cref="Inner"/>.</summary>
    public IReadOnlyList<BomLine> Fold(IReadOnlyList<BomLine> lines) =>
        lines.Any(line => line.Branch is not null) ? Fold([.. lines.Select(line => (line, PathOf(line)))], 0) : lines;

    /// <summary>
    /// The uses that a line stands in, outermost first.
    /// One whose corrected quantity no longer divides among their copies stands at the top, where it counts the same.
    /// </summary>
    private static BomBranch[] PathOf(BomLine line)
    {
        List<BomBranch> path = [];
        var divides = line.Branch is { Copies: > 0 } own && line.Quantity % own.Copies == 0;
        for (var branch = divides ? line.Branch : null; branch is not null; branch = branch.Outer)
        {
            path.Insert(0, branch);
        }

        return [.. path];
    }

    private static BomLine ForOneCopy(BomLine line, BomBranch branch) =>
        line with
        {
            Quantity = (int)(line.Quantity / branch.Copies),
            Notes = Array.FindAll(line.Notes, note => note != branch.Note),
            Branch = null,
        };

    private List<BomLine> Fold(List<(BomLine Line, BomBranch[] Path)> lines, int depth)
    {
        List<BomLine> folded = [];
        var inside = lines.Where(pair => pair.Path.Length > depth).ToLookup(pair => pair.Path[depth]);
        HashSet<BomBranch> done = [];
        foreach (var (line, path) in lines)
        {
            if (path.Length == depth)
            {
                folded.Add(depth == 0 ? line : ForOneCopy(line, path[^1]));
            }
            else if (path[depth] is var branch && done.Add(branch))
            {
                // The parts have the parent's conditions and fitting already.
                folded.Add(
                    new BomLine
                    {
                        SourceRow = branch.Line.SourceRow,
                        Designators = branch.Line.Designators,
                        Quantity = branch.Line.Quantity,
                        Description = branch.Line.Description,
                        SubAssembly = Name(branch.Name, Fold([.. inside[branch]], depth + 1)),
                    }
                );
            }
        }

        return folded;
    }

    // The product's name comes first, so that an import never revises an assembly that other products include.
    private string Name(string label, List<BomLine> lines)
    {
        var content = label + Json.Write(lines.ConvertAll(line => line with { LineNumber = 0, SourceRow = null }));
        if (!nameByContent.TryGetValue(content, out var name))
        {
            var stem = $"{product}: {label.ReplaceLineEndings(" ")}";
            name = stem = stem[..Math.Min(stem.Length, LongestName)].TrimEnd();
            for (var number = 2; !names.Add(name); number++)
            {
                name = $"{stem} ({number})";
            }

            nameByContent[content] = name;
            Inner.Add((name, lines));
        }

        return name;
    }
}
