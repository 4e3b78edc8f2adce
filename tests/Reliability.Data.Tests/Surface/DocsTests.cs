using System.CommandLine;
using System.Text.RegularExpressions;
using Reliability.Data.Cli;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Surface;

public class DocsTests : DatabaseTest
{
    [Fact]
    public async Task Every_query_of_the_manual_gives_rows_to_a_reader()
    {
        (await Run("bom", "import", Repository.PathOf("seed-data/examples/board.csv"), "--assembly", "board")).Expect();
        (await Run("rates", "import", Write(Block("rates.md", "csv")), "--approve")).Expect();
        var url = (await Run("db", "grant", $"analyst {Guid.NewGuid():N}")).Expect().Out.Trim();
        await using var reader = await ReliabilityDatabase.OpenAsync(new DatabaseOptions { Server = url });
        var queries = Block("sql.md", "sql")
            .Split(";\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        Assert.True(queries.Length >= 12);
        foreach (var query in queries)
        {
            Assert.True(
                await reader.ReadAsync(session => session.ScalarAsync<long>($"SELECT count(q) FROM ({query}\n) q")) > 0,
                query
            );
        }
    }

    [Fact]
    public async Task The_library_example_is_the_one_in_the_manual_and_prints_what_it_says()
    {
        var program = Path.Combine(
            AppContext.BaseDirectory.Replace("Reliability.Data.Tests", "Reliability.Data.Example"),
            "Reliability.Data.Example.dll"
        );

        var result = await Tool.Finish(new Tool(("RELDB_DB", ConnectionString)).StartProgram("dotnet", program));

        Assert.Equal(
            File.ReadAllText(Repository.PathOf("tests/Reliability.Data.Example/Program.cs")),
            Block("library.md", "csharp")
        );
        Assert.Contains($"```\n{result.Expect().Out}```", Page("library.md"));
    }

    [Fact]
    public async Task The_examples_that_the_tool_writes_run_the_main_job()
    {
        (await Run("examples", Folder)).Expect();

        Assert.True((await PredictNamed(Path.Combine(Folder, "board.csv"), "--ambient", "55")).Complete);
        (await Run("examples", Folder)).Refused("exists");
    }

    [Fact]
    public void Every_command_is_in_the_manual_and_has_help_whose_example_parses()
    {
        static IEnumerable<(string Path, Command Command)> Leaves(Command command, string path) =>
            command.Subcommands.Count == 0
                ? [(path.Trim(), command)]
                : command.Subcommands.SelectMany(inner => Leaves(inner, $"{path} {inner.Name}"));

        Assert.All(Leaves(App.BuildCommands(), ""), leaf =>
        {
            Assert.Contains($"`{leaf.Path}`", Page("commands.md"));
            Assert.StartsWith(leaf.Path, leaf.Command.Description.Split("Example: reldb ")[1]);
            Assert.Empty(App.BuildCommands().Parse(leaf.Command.Description.Split("Example: reldb ")[1]).Errors);
            Assert.All(leaf.Command.Options, option => Assert.NotEmpty(option.Description));
        });
    }

    [Fact]
    public void Every_link_between_the_pages_leads_somewhere() =>
        Assert.All(Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md")), page =>
            Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]+)"), link =>
                Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)), link.Value)
            )
        );

    private static string Page(string name) => File.ReadAllText(Repository.PathOf($"docs/{name}"));

    private static string Block(string page, string language) =>
        Page(page).Split($"```{language}\n")[1].Split("```")[0];
}
