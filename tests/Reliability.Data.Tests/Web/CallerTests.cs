using Reliability.Data.Access;
using Reliability.Data.Tests.Pages;
using Reliability.Data.Tests.Permissions;
using Reliability.Data.Tests.Support;
using Reliability.Data.Web;

namespace Reliability.Data.Tests.Web;

/// <summary>A server's login may do more than its callers. The database knows each one's name and role.</summary>
public class CallerTests : WebTest
{
    private const string Rate = "source_class=user source=lab originator=lab issued_on=2020-01-01 part_number=X";

    [Fact]
    public async Task A_token_passes_for_no_key_or_login_and_is_no_second_person_to_itself()
    {
        await using var provider = await TokenProvider.StartAsync();
        Server = await StartServer(provider.Options);
        await Execute(AccessSql.RuleOn);
        var lookalike = await new ApiKeys(Database).CreateAsync("token:s1", "curator");
        var login = await Login.Grant(Database, "curator");
        var figure = 0;
        async Task<WebAnswer> Draft(string caller, string originator = "lab") =>
            (
                await Send(
                    caller,
                    "POST /api/v1/rates",
                    new
                    {
                        component_type = "other",
                        source_class = "user",
                        source = "lab",
                        failure_rate = ++figure,
                        originator,
                        issued_on = "2020-01-01",
                    }
                )
            ).Expect(201);
        async Task<string> NameOf(string caller) => (string)(await Draft(caller)).Json["stored_by"];
        Task<WebAnswer> Approve(WebAnswer draft, string subject, string userName) =>
            Send(provider.Token("curator", subject, userName), $"POST {draft.Location}/approve");

        Assert.Equal("token:the curator (s1)", await NameOf(provider.Token("curator", "s1", "the curator")));
        Assert.Equal($"token:{login.Name}", await NameOf(provider.Token("curator", login.Name)));
        Assert.Equal("token:s1", await NameOf(provider.Token("curator", "s1")));
        Assert.Equal("key:token:s1", await NameOf(lookalike));

        var byToken = await Draft(provider.Token("curator", "s1", "ann"), originator: "Carla");
        foreach (var (subject, userName) in new[] { ("s1", "bob"), ("s1", "x (s2)"), ("s1", null), ("s3", "carla") })
        {
            Assert.Contains("second person", (await Approve(byToken, subject, userName)).Expect(422).Text);
        }

        (await Approve(byToken, "s2", "bob")).Expect(200);
        (await Approve(await Draft("curator"), "s4", "The Curator")).Expect(422);

        // 0.1.0 stored a token's bare user name, or else its bare subject.
        foreach (var bare in new[] { "ann", "s1" })
        {
            User = bare;
            var id = (await ImportRates([$"component_type=other failure_rate={++figure}"]))[0];
            (await Send(provider.Token("curator", "s1", "ann"), $"POST /api/v1/rates/{id}/approve")).Expect(422);
            (await Send(provider.Token("curator", "s2", "bob"), $"POST /api/v1/rates/{id}/approve")).Expect(200);
        }
    }

    [Fact]
    public async Task No_import_of_an_importer_changes_a_stored_part_at_any_door()
    {
        const string Words = "only a curator may";
        await Execute("INSERT INTO data.part (part_number, component_type) VALUES ('X', 'capacitor'), ('Y', 'other')");
        var retyping = Csv("part_number=Y component_type=passive.fuse");
        var describing = Csv($"{Rate} failure_rate=1 manufacturer=Maker rated_voltage_v=16");
        var narrowing = Csv($"{Rate} failure_rate=2 component_type=capacitor.ceramic");
        var observing = Csv("part_number=X component_type=capacitor.ceramic component_hours=1e6 failures=1");
        var url = (await Login.Grant(Database, "importer")).Url;
        async Task<string> Upload(string caller, string query, string file) =>
            (await Finished(await Send(caller, $"POST /api/v1/imports?{query}", new StringContent(file)))).ToString();

        Assert.Contains(
            Words,
            (await Run("bom", "import", Write(retyping), "--types-only", "--db", url)).Expect().Error
        );
        var warnings = (await Run("rates", "import", Write(describing), "--db", url)).Expect().Error;
        Assert.All([Words, "manufacturer", "rated_voltage_v"], words => Assert.Contains(words, warnings));
        (await Run("rates", "import", Write(narrowing), "--db", url)).Refused(Words, "component_type");
        (await Run("field", "import", Write(observing), "--db", url)).Refused(Words);

        // The same through a server that is the owner.
        foreach (var server in new[] { Server, await StartServer(new WebOptions(), Database) })
        {
            Server = server;
            Assert.Contains(Words, await Upload("importer", "target=bom&assembly=board", retyping));
            Assert.Contains(Words, await Upload("importer", "target=rates", describing));
            Assert.Contains(Words, await Upload("importer", "target=field", observing));
            var lines = new[] { new { part_number = "Y", component_type = "passive.fuse" } };
            var stored = await Send("importer", $"PUT /api/v1/assemblies/{Guid.NewGuid()}", new { lines });
            Assert.Contains(Words, stored.Expect(200).Text);
            using var guest = await Guest.SignIn(Server, Keys["importer"]);
            Assert.Contains(Words, (await guest.Post("/rates/import", ("file", narrowing))).Text);
        }

        Assert.Equal(2, await Scalar<int>("SELECT count(*) FROM rel.audit_trail('part')"));
        await Upload("curator", "target=rates", describing);
        Assert.Equal(16, await Scalar<double>("SELECT max(rated_voltage_v) FROM data.part"));
    }
}
