using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Layout;

public sealed class FloorTests
{
    /// <summary>The library's folders, from the ground up. "." is the files beside the project file.</summary>
    private static readonly string[] Floors =
    [
        ". Storage Hosting Importing Importing/Containers Importing/Cells Statistics Validation",
        "Catalog Sources Rates StressModels Missions FailureModes Boms Classification Access",
        "Prediction Precedence Assemblies",
        "Reports Browsing Records Derating Exchange Queueing "
            + "FieldData FieldData/Reading FieldData/Jobs FieldData/Deriving FieldData/Fitting",
        "Setup Seeding",
    ];

    private static readonly FloorPlan Plan = new(
        Floors.SelectMany((folders, index) => folders.Split(' ').Select(folder => (folder, index + 1))).ToDictionary()
    );

    [Fact]
    public void A_folder_uses_lower_floors_and_its_own_without_a_circle()
    {
        var root = Repository.PathOf("src/Reliability.Data");
        var files = Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText);

        var breaches = Plan.Breaches(files);

        Assert.Contains("Storage/Session.cs", files.Keys);
        Assert.True(breaches.Count == 0, string.Join('\n', breaches));
    }

    [Theory]
    [InlineData("class High;", "class Low { High field; }", "High")]
    [InlineData("class High { public const int One = 1; }", "class Low { int one = High.One; }", "High")]
    [InlineData("class HighAttribute : Attribute;", "[High] class Low;", "High")]
    [InlineData("static class High { public static int Up(this int n) => n; }", "class Low { int n = 1.Up(); }", "Up")]
    [InlineData("partial class Both { static int Up() => 1; }", "partial class Both { int n = Up(); }", "Up")]
    public void A_use_of_a_higher_floor_is_found_within_one_namespace(string high, string low, string name)
    {
        var breaches = Breaches(("Reports/High.cs", high), ("Storage/Low.cs", low));

        Assert.Equal([$"Storage/Low.cs uses {name} of Reports, a higher floor"], breaches);
        Assert.Empty(Breaches(("Storage/High.cs", high), ("Reports/Low.cs", low)));
    }

    [Fact]
    public void A_name_that_only_looks_like_a_higher_type_is_no_use_of_it() =>
        Assert.Empty(
            Breaches(("Reports/High.cs", "class High;"), ("Storage/Low.cs", "class Low { int High; int N => High; }"))
        );

    [Fact]
    public void A_circle_on_one_floor_is_found()
    {
        var breaches = Breaches(
            ("Importing/A.cs", "class A : B;"),
            ("Importing/Cells/B.cs", "class B { C field; }"),
            ("Storage/Unlisted/C.cs", "class C { A field; }"),
            ("Hosting/D.cs", "class D : A;")
        );

        Assert.Equal(
            [
                "Importing/A.cs uses B of Importing/Cells, in a circle",
                "Importing/Cells/B.cs uses C of Storage, in a circle",
                "Storage/Unlisted/C.cs uses A of Importing, in a circle",
            ],
            breaches
        );
    }

    [Fact]
    public void A_new_folder_must_be_given_a_floor() =>
        Assert.Equal(["Attic has no floor"], Breaches(("Attic/Box.cs", "class Box;")));

    private static List<string> Breaches(params (string Path, string Text)[] files) =>
        Plan.Breaches(files.ToDictionary());
}
