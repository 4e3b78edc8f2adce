using System.Runtime.Versioning;
using System.Security.Cryptography;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

/// <summary>Each connection is given to psql and to reldb, with the same variables and the same home folder.</summary>
[UnsupportedOSPlatform("windows")]
public class TlsTests : DeployedTest
{
    private const string Untrusted = "is not vouched for";

    private static readonly Authority Stranger = new("another authority");

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        Write(LoopbackServer.Authority.RootPem, "right.crt");
        Write(Stranger.RootPem, "wrong.crt");
        Write(Stranger.RootPem + LoopbackServer.Authority.RootPem, "both.crt");
        Write(LoopbackServer.Authority.RootPem, "right/.postgresql/root.crt");
        Write(Stranger.RootPem, "wrong/.postgresql/root.crt");
    }

    [Fact]
    public async Task A_server_is_accepted_exactly_where_psql_accepts_it()
    {
        // ~ is the test's folder. SSL_CERT_FILE makes the system trust an authority.
        (string Parameters, string Variables, string Refusal)[] cases =
        [
            ("sslmode=require", "", null),
            ("sslmode=require sslrootcert=~/both.crt", "", null),
            ("sslmode=require sslrootcert=~/wrong.crt", "", Untrusted),
            ("sslmode=require sslrootcert=~/wrong.crt", "SSL_CERT_FILE=~/right.crt", Untrusted),
            ("sslmode=require", "PGSSLROOTCERT=~/wrong.crt", Untrusted),
            ("sslmode=require", "HOME=~/wrong", Untrusted),
            ("sslmode=verify-ca host=localhost", "HOME=~/right", null),
            ("sslmode=verify-full host=localhost", "HOME=~/right", "is not for localhost"),
            ("sslrootcert=~/right.crt", "PGSSLMODE=verify-full HOME=~/wrong", null),
            ("sslrootcert=~/wrong.crt", "PGSSLMODE=verify-full", Untrusted),
            ("", "PGSSLMODE=verify-full", Untrusted),
            ("sslmode=verify-ca sslrootcert=~/missing.crt", "", "missing.crt does not exist"),
            ("sslmode=disable", "PGSSLMODE=verify-full HOME=~/wrong", null),
        ];
        foreach (var (parameters, variables, refusal) in cases)
        {
            var (connection, tool) = (Keywords(parameters), ToolWith(variables));

            var psql = await Tool.Finish(tool.StartProgram(Psql, "-Xwc", "SELECT", connection));
            var reldb = await tool.Run("db", "status", "--db", connection);

            var said = $"{parameters} with {variables}: {psql.Error} {reldb.Error}";
            Assert.True((psql.ExitCode == 0, reldb.ExitCode == 0) == (refusal is null, refusal is null), said);
            Assert.Contains(refusal ?? "", reldb.Error);
            Assert.DoesNotContain(LoopbackServer.Password, reldb.Out + reldb.Error);
        }
    }

    [Fact]
    public async Task Every_form_and_every_host_of_a_list_is_verified()
    {
        string[] forms =
        [
            $"{ConnectionString}?sslmode=require&sslrootcert=ROOT",
            $"{LoopbackServer.Url(Owner, Name, Primary, Primary)}?sslmode=require&sslrootcert=ROOT",
            $"Host=127.0.0.1;Port={Primary.Port};Database={Name};Username={Owner};Password={LoopbackServer.Password};"
                + "SSL Mode=Require;Root Certificate=ROOT",
        ];
        foreach (var form in forms)
        {
            (await Run("db", "status", "--db", form.Replace("ROOT", $"{Folder}/right.crt"))).Expect();
            (await Run("db", "status", "--db", form.Replace("ROOT", $"{Folder}/wrong.crt"))).Refused(Untrusted);
            (await Run("db", "status", "--db", form.Replace("ROOT", Write("text")))).Refused("cannot be read");
        }
    }

    [Theory]
    [InlineData("right", true)]
    [InlineData("wrong", false)]
    public async Task Prefer_goes_without_tls_where_psql_does_and_says_so(string root, bool hasTls)
    {
        const string Ask = "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
        var connection = Keywords($"sslrootcert=~/{root}.crt");
        List<string> said = [];

        var psql = await Tool.Finish(ToolWith("").StartProgram(Psql, "-XwAtc", Ask, connection));
        await using var database = await ReliabilityDatabase.OpenAsync(
            new DatabaseOptions { Server = connection, Progress = said.Add }
        );

        Assert.Equal(hasTls ? "t" : "f", psql.Out.Trim());
        Assert.Equal(hasTls, await database.ReadAsync(session => session.ScalarAsync<bool>(Ask)));
        Assert.Equal(hasTls, !said.Exists(words => words.Contains("without TLS")));
    }

    [SkippableFact]
    public async Task Backup_and_restore_connect_as_reldb_does()
    {
        TestServer.NeedPgDump();
        await Primary.AdministerAsync($"CREATE ROLE certified LOGIN IN ROLE {Owner}");
        var (certificate, key) = LoopbackServer.Authority.Issue("certified");
        PbeParameters cipher = new(PbeEncryptionAlgorithm.Aes256Cbc, HashAlgorithmName.SHA256, 1000);
        var keyFile = Write(key.ExportEncryptedPkcs8PrivateKeyPem("open sesame", cipher), "client.key");
        File.SetUnixFileMode(keyFile, UnixFileMode.UserRead);
        var file = Path.Combine(Folder, "backup.dump");

        // Only the system vouches for the server, the key has a password, and the variables name another server.
        var tool = ToolWith("SSL_CERT_FILE=~/right.crt PGSSLMODE=verify-full PGPORT=1 PGHOST=~ PGSERVICE=none");
        var login =
            $"Host=127.0.0.1;Port={Primary.Port};Username=certified;"
            + $"SSL Certificate={Write(certificate, "client.crt")};SSL Key={keyFile};SSL Password=open sesame";
        var other = await NewDatabaseAsync(migrated: false);

        (await tool.Run("db", "backup", file, "--db", $"{login};Database={Name}")).Expect();
        (await tool.Run("db", "restore", file, "--db", $"{login};Database={other}")).Expect();
    }

    [Fact]
    public async Task A_connection_in_the_wrong_place_is_not_repeated_with_its_password()
    {
        string[][] commands =
        [
            ["db", "status", ConnectionString],
            ["db", "status", $"--bd={ConnectionString}"],
            ["db", "status", $"--password={LoopbackServer.Password}"],
            ["db", "restore", ConnectionString],
            ["db", "backup", ConnectionString],
            ["predict", ConnectionString],
            ["db", "status", "--db", $"host={Folder}", $"password={LoopbackServer.Password}"],
        ];
        foreach (var command in commands)
        {
            var result = (await Run(command)).Expect(1, 2);

            Assert.DoesNotContain(LoopbackServer.Password, result.Out + result.Error);
        }
    }

    private string Keywords(string parameters) =>
        $"host=127.0.0.1 port={Primary.Port} dbname={Name} user={Owner} password={LoopbackServer.Password} "
        + parameters.Replace("~", Folder);

    private Tool ToolWith(string variables) =>
        new([
            .. $"HOME=~ {variables}"
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(variable => variable.Split('='))
                .Select(pair => (pair[0], pair[1].Replace("~", Folder))),
        ]);
}
