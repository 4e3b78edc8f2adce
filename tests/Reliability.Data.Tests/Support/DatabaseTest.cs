using System.Text.Json.Nodes;
using Reliability.Data.Cli;
using Reliability.Data.Importing;
using Reliability.Data.Prediction;
using Reliability.Data.Rates;

namespace Reliability.Data.Tests.Support;

public sealed record CliResult(int ExitCode, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out);

    /// <summary>Fails, showing the messages, unless the command ended with one of these codes (by default 0).</summary>
    public CliResult Expect(params int[] codes)
    {
        Assert.True(codes.DefaultIfEmpty(0).Contains(ExitCode), $"exit code {ExitCode}\n{Error}\n{Out}");
        return this;
    }

    /// <summary>Fails unless the command was refused cleanly, with all these words.</summary>
    public void Refused(params string[] words)
    {
        Expect(1);
        Assert.Equal("", Out);
        Assert.DoesNotContain("   at ", Error);
        Assert.All(words, word => Assert.Contains(word, Error));
    }
}

/// <summary>
/// Gives each test a freshly seeded database and a folder of its own, and runs the command line on them in process.
/// </summary>
public abstract class DatabaseTest : IAsyncLifetime
{
    private int _files;

    protected string ConnectionString { get; private set; }

    protected ReliabilityDatabase Database { get; private set; }

    protected string Folder { get; } = Directory.CreateTempSubdirectory("reldb-test-").FullName;

    /// <summary>Who runs the commands.</summary>
    protected string User { get; set; } = "tester";

    public virtual async Task InitializeAsync()
    {
        ConnectionString = await CreateDatabaseAsync();
        Database = await ReliabilityDatabase.OpenAsync(new DatabaseOptions { Server = ConnectionString, Actor = User });
    }

    public virtual async Task DisposeAsync()
    {
        await Database.DisposeAsync();
        await DropDatabaseAsync();
        Directory.Delete(Folder, recursive: true);
    }

    protected virtual Task<string> CreateDatabaseAsync() => TestServer.CreateDatabaseAsync();

    protected virtual Task DropDatabaseAsync() => TestServer.DropDatabaseAsync(ConnectionString);

    protected static void Near(double expected, double? actual, double relative = 1e-9)
    {
        Assert.NotNull(actual);
        Assert.True(
            Math.Abs(actual.Value - expected) <= relative * Math.Abs(expected),
            $"expected {expected:R}, got {actual:R}"
        );
    }

    /// <summary>Writes a file into the test's folder, and gives its path.</summary>
    protected string Write(string text, string name = null)
    {
        var path = Path.Combine(Folder, name ?? $"file{Interlocked.Increment(ref _files)}.csv");
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    protected Task<CliResult> Run(params string[] arguments) => Run(arguments, null);

    /// <summary>Runs a command on the test's own connections, which have compiled the engine already.</summary>
    protected Task<CliResult> RunWarm(params string[] arguments) =>
        Run(arguments, arguments.Contains("--db") ? null : Database.As(User));

    /// <summary>Runs a command on these connections, or on its own.</summary>
    protected async Task<CliResult> Run(string[] arguments, ReliabilityDatabase database)
    {
        using StringWriter output = new() { NewLine = "\n" },
            errors = new() { NewLine = "\n" };
        var terminal = new Terminal(
            output,
            errors,
            name =>
                name switch
                {
                    "RELDB_DB" => ConnectionString,
                    "RELDB_USER" => User,
                    "RELDB_DEBUG" => "1",
                    _ => null,
                },
            false
        )
        {
            Database = database,
        };
        return new CliResult(await App.RunAsync(arguments, terminal), output.ToString(), errors.ToString());
    }

    /// <summary>Predicts a file or an assembly through the command line.</summary>
    protected async Task<PredictionResult> PredictNamed(string subject, params string[] options) =>
        Json.Read<PredictionResult>(
            (await RunWarm(["predict", subject, "--format", "json", .. options])).Expect(0, 3).Out
        );

    protected Task<PredictionResult> Predict(string bom, params string[] options) => PredictNamed(Write(bom), options);

    /// <summary>Predicts one line, given as "column=value" pairs parted by spaces.</summary>
    protected async Task<PredictionLine> PredictLine(string cells, params string[] options) =>
        Assert.Single((await Predict(Csv($"quantity=1 {cells}"), options)).Lines);

    /// <summary>
    /// Imports approved rates, each given as "column=value" pairs.
    /// What a rate must have and does not state is filled in.
    /// </summary>
    protected async Task<long[]> AddRates(params string[] rates) => await ImportRates(rates, "--approve");

    /// <summary>
    /// Stores approved rates as an export brings them back: also with conditions that their types have no model for.
    /// </summary>
    protected Task RestoreRates(params string[] rates)
    {
        var file = RateFile.Read(TableSource.FromText("rates.csv", RateTable(rates)), new TableOptions());
        return Database.WriteAsync(null, session => RateImporter.StoreAsync(session, file, approve: true));
    }

    protected static string RateTable(string[] rates) =>
        Csv([
            .. rates.Select(rate =>
                $"source_class=user source=lab originator=lab issued_on=2020-01-01 unit=FIT {rate}"
            ),
        ]);

    protected async Task<long[]> ImportRates(string[] rates, params string[] options)
    {
        var file = Write(RateTable(rates));
        return
        [
            .. (await RunWarm(["rates", "import", file, "--format", "json", .. options]))
                .Expect()
                .Json["rate_ids"]
                .AsArray()
                .Select(id => (long)id),
        ];
    }

    /// <summary>
    /// For a test whose figures are the textbook's, or else those of the loose rows of MIL-HDBK-217F: a fuse is 10 FIT.
    /// </summary>
    protected Task PreferTextbook() =>
        Execute(
            """
            UPDATE data.policy
            SET source_order = '{sn-29500-2, iec-60115-1, textbook, mil-hdbk-217f}', nearest_last = NULL
            """
        );

    protected async Task StoreAssembly(string name, string bom) =>
        (await RunWarm("bom", "import", Write(bom), "--assembly", name)).Expect();

    protected Task<T> Scalar<T>(string sql, object arguments = null) =>
        Database.ReadAsync(session => session.ScalarAsync<T>(sql, arguments));

    protected Task<List<JsonObject>> Query(string sql, object arguments = null) =>
        Database.ReadAsync(session => session.QueryAsync<JsonObject>(sql, arguments));

    protected Task<int> Execute(string sql, object arguments = null) =>
        Database.WriteAsync(null, session => session.ExecuteAsync(sql, arguments));

    /// <summary>CSV from rows of "column=value" pairs. A later pair wins, and ~ stands for a space.</summary>
    protected static string Csv(params string[] rows)
    {
        var cells = rows.Select(row =>
                row.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(pair => pair.Split('=', 2))
                    .GroupBy(pair => pair[0])
                    .ToDictionary(pairs => pairs.Key, pairs => pairs.Last()[1].Replace('~', ' '))
            )
            .ToList();
        var headers = cells.SelectMany(row => row.Keys).Distinct().ToList();
        return string.Join(
                '\n',
                cells
                    .Select(row => string.Join(',', headers.Select(header => row.GetValueOrDefault(header))))
                    .Prepend(string.Join(',', headers))
            ) + "\n";
    }
}
