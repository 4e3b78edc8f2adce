using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reliability.Data.Tests.Layout;

/// <summary>
/// Holds source files to the rule that a folder uses lower floors, and its own floor without a circle.
/// The compiler says what each name means, and the file that declares it says where it stands.
/// </summary>
/// <param name="floors">The floor of each folder. A subfolder that is not listed is part of its parent.</param>
internal sealed class FloorPlan(IReadOnlyDictionary<string, int> floors)
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private sealed record Use(string From, string To, string Where);

    /// <summary>What breaks the rule, in files that are given by their path from the project's folder.</summary>
    public List<string> Breaches(IReadOnlyDictionary<string, string> files)
    {
        var homeless = files.Keys.Select(FolderOf).Distinct().Where(folder => !floors.ContainsKey(folder));
        if (homeless.Any())
        {
            return [.. homeless.Select(folder => $"{folder} has no floor").Order()];
        }

        var uses = UsesNotDownward([.. files.Select(file => CSharpSyntaxTree.ParseText(file.Value, path: file.Key))]);
        var upward = uses.Where(use => FloorOf(use.To) > FloorOf(use.From));
        var level = uses.Except(upward).ToLookup(use => use.From);
        var circular = level.SelectMany(group => group).Where(use => Reaches(level, use.To, use.From, []));
        return
        [
            .. upward.Select(use => $"{use.Where} of {use.To}, a higher floor").Order(),
            .. circular.Select(use => $"{use.Where} of {use.To}, in a circle").Order(),
        ];
    }

    private static bool Reaches(ILookup<string, Use> uses, string from, string goal, HashSet<string> seen) =>
        from == goal || (seen.Add(from) && uses[from].Any(use => Reaches(uses, use.To, goal, seen)));

    private static CSharpCompilation Compile(List<SyntaxTree> trees)
    {
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Reliability.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create("Plan", [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)], libraries);
    }

    /// <summary>
    /// The names by which one folder can begin to use another: types, extension methods and members of partial types.
    /// Any other member is reached through a type that some file names, and that file is judged.
    /// </summary>
    private static IEnumerable<string> EntrancesOf(SyntaxNode node) =>
        node switch
        {
            BaseTypeDeclarationSyntax { Identifier.Text: var name } => [name, name.Replace("Attribute", "")],
            DelegateDeclarationSyntax type => [type.Identifier.Text],
            MethodDeclarationSyntax method when IsExtension(method) || IsSharedOut(method) => [method.Identifier.Text],
            PropertyDeclarationSyntax property when IsSharedOut(property) => [property.Identifier.Text],
            FieldDeclarationSyntax field when IsSharedOut(field) => field.Declaration.Variables.Select(variable =>
                variable.Identifier.Text
            ),
            _ => [],
        };

    private static bool IsExtension(MethodDeclarationSyntax method) =>
        method.ParameterList.Parameters is [var first, ..] && first.Modifiers.Any(SyntaxKind.ThisKeyword);

    private static bool IsSharedOut(MemberDeclarationSyntax member) =>
        member.Parent is ExtensionBlockDeclarationSyntax
        || (member.Parent is TypeDeclarationSyntax type && type.Modifiers.Any(SyntaxKind.PartialKeyword));

    private string FolderOf(string path)
    {
        var parent = path.Contains('/') ? path[..path.LastIndexOf('/')] : ".";
        return floors.ContainsKey(parent) || !parent.Contains('/') ? parent : FolderOf(parent);
    }

    private int FloorOf(string folder) => floors[folder];

    private bool IsNotDownward(string from, string to) => from != to && FloorOf(to) >= FloorOf(from);

    private List<Use> UsesNotDownward(List<SyntaxTree> trees)
    {
        var compilation = Compile(trees);
        var foldersByName = (
            from tree in trees
            from node in tree.GetRoot().DescendantNodes()
            from name in EntrancesOf(node)
            select (Name: name, Folder: FolderOf(tree.FilePath))
        ).ToLookup(entrance => entrance.Name, entrance => entrance.Folder);
        return [.. trees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree), foldersByName)).Distinct()];
    }

    private IEnumerable<Use> UsesIn(SemanticModel model, ILookup<string, string> foldersByName)
    {
        var path = model.SyntaxTree.FilePath;
        var folder = FolderOf(path);

        // Binding is the slow step, so it is kept to the names that could break the rule.
        return from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where foldersByName[name.Identifier.Text].Any(other => IsNotDownward(folder, other))
            let meaning = model.GetSymbolInfo(name)
            from symbol in meaning.Symbol is null ? meaning.CandidateSymbols : [meaning.Symbol]
            let home = HomeOf(symbol)
            where home is not null && IsNotDownward(folder, home)
            select new Use(folder, home, $"{path} uses {name.Identifier.Text}");
    }

    /// <summary>A partial type stands where its lowest part does, and each member where it is written.</summary>
    private string? HomeOf(ISymbol symbol)
    {
        var declared = symbol is IMethodSymbol { IsImplicitlyDeclared: true } ? symbol.ContainingType : symbol;
        return declared is INamespaceSymbol
            ? null
            : declared.DeclaringSyntaxReferences.Select(part => FolderOf(part.SyntaxTree.FilePath)).MinBy(FloorOf);
    }
}
