using Reliability.Data.Tests.Support;
using Reliability.Data.Web;

namespace Reliability.Data.Tests.Web;

public class ApiTests : WebTest
{
    private const string RateFile =
        "part_number,component_type,source_class,source,failure_rate,originator,issued_on\n"
        + "X,other,user,lab,5,lab,2020-01-01\n";

    [Fact]
    public async Task A_bom_takes_a_stress_file_and_nothing_else_does()
    {
        const string Stress = "designators,duty\nX1,0.5\n";
        await AddRates("component_type=other.module failure_rate=50");

        var withBom = new { bom = "designators,component_type\nX1,other.module\n", stress = Stress };
        var answer = (await Send("reader", "POST /api/v1/predictions", withBom)).Expect(200);

        // Equation (B.4): 0.5 + 0.5 × 0.1 of 50 FIT.
        Near(27.5, (double)answer.Json["total_fit"]);
        (await Send("reader", "POST /api/v1/predictions", new { assembly = "a", stress = Stress })).Expect(422);
    }

    [Fact]
    public async Task A_rate_goes_from_draft_to_prediction_under_its_keys_names()
    {
        var draft = (
            await Send(
                "importer",
                "POST /api/v1/rates",
                new
                {
                    part_number = "X",
                    component_type = "other",
                    source_class = "user",
                    source = "lab",
                    failure_rate = 5,
                    originator = "lab",
                    issued_on = "2020-01-01",
                }
            )
        ).Expect(201);
        (
            await Send(
                "importer",
                "PUT /api/v1/assemblies/a%2Fb",
                new { lines = new[] { new { part_number = "X", quantity = 3 } } }
            )
        ).Expect(200);
        Assert.Equal(
            15,
            (double)(await Send("reader", $"GET {draft.Location}/impact")).Expect(200).Json[0]["fit_after"]
        );

        (await Send("curator", $"POST {draft.Location}/approve", new { }, "\"1\"")).Expect(412);
        var rate = (await Send("curator", $"POST {draft.Location}/approve", new { reason = "checked" }, draft.ETag))
            .Expect(200)
            .Json;

        Assert.Equal(("the importer", "the curator"), ((string)rate["stored_by"], (string)rate["decided_by"]));
        (await Send("curator", $"POST {draft.Location}/approve")).Expect(409);
        var predicted = (
            await Send("reader", "POST /api/v1/predictions", new { assembly = "a/b", environment = "E2" })
        ).Expect(200);
        Assert.Equal(30, (double)predicted.Json["total_fit"]);
        Assert.Equal(
            Json.Write(await PredictNamed("a/b", "--environment", "E2")),
            Json.Write(Json.Read<Prediction.PredictionResult>(predicted.Text))
        );
    }

    [Fact]
    public async Task An_update_needs_the_etag_that_it_saw()
    {
        var created = (
            await Send("importer", "POST /api/v1/parts", new { part_number = "X", component_type = "other" })
        ).Expect(201);
        var body = (await Send("reader", $"GET {created.Location}")).Json;
        body["housing"] = "SOT-23";

        (await Send("curator", $"PUT {created.Location}", body)).Expect(428);
        var updated = (await Send("curator", $"PUT {created.Location}", body, created.ETag)).Expect(200);
        (await Send("curator", $"PUT {created.Location}", body, created.ETag)).Expect(412);

        Assert.Equal(updated.ETag, (await Send("reader", $"GET {created.Location}")).ETag);
        (await Send("importer", "POST /api/v1/parts", new { part_number = "x ", component_type = "other" })).Expect(
            409
        );
        var first = (
            await Send("importer", "PUT /api/v1/assemblies/a", new { lines = new[] { new { part_number = "X" } } })
        ).Expect(200);
        var lines = (await Send("reader", "GET /api/v1/assemblies/a")).Json;
        (await Send("importer", "PUT /api/v1/assemblies/a", lines, first.ETag)).Expect(200);
        (await Send("importer", "PUT /api/v1/assemblies/a", lines, first.ETag)).Expect(412);
    }

    [Fact]
    public async Task Paging_by_key_gives_every_item_once()
    {
        var (ids, next) = (new List<long>(), "0");
        while (next is not null)
        {
            var page = (await Send("reader", $"GET /api/v1/rates?source=textbook&limit=70&after={next}"))
                .Expect(200)
                .Json;
            ids.AddRange(page["items"].AsArray().Select(rate => (long)rate["rate_id"]));
            next = (string)page["next"];
        }

        Assert.Equal(
            await Scalar<long[]>("SELECT array_agg(id ORDER BY id) FROM data.rate WHERE source = 'textbook'"),
            ids
        );
    }

    [Theory]
    [InlineData("POST /api/v1/predictions", """{"assembly": "none"}""", 404, "no assembly")]
    [InlineData("POST /api/v1/predictions", """{"assembly": "a", "ambient": 70}""", 400, "ambient")]
    [InlineData(
        "POST /api/v1/predictions",
        """{"lines": [{"component_type": "other"}], "ambient_c": -300}""",
        422,
        "absolute zero"
    )]
    [InlineData("POST /api/v1/predictions", """{"lines": [{"component_type": "other", "duty": 2}]}""", 422, "duty")]
    [InlineData(
        "POST /api/v1/predictions",
        """{"lines": [{"component_type": "other", "designators": ["A", "B"]}]}""",
        422,
        "quantity"
    )]
    [InlineData("POST /api/v1/rates", """{"part_number": "X", "failure_rate": -1}""", 422, "failure_rate")]
    [InlineData("POST /api/v1/parts", """{"part_number": "X", "component_type": "resistr"}""", 422, "resistor")]
    [InlineData("POST /api/v1/parts", "{", 400, "")]
    [InlineData("GET /api/v1/parts?limit=0", null, 400, "limit")]
    public async Task Errors_are_problem_details(string request, string? json, int status, string words)
    {
        var answer = (
            await Send("curator", request, json is null ? null : new StringContent(json, null, "application/json"))
        ).Expect(status);

        Assert.Equal("application/problem+json", answer.ContentType);
        Assert.Contains(words, (string)answer.Json["detail"]);
    }

    [Fact]
    public async Task An_upload_is_polled_to_its_report_or_its_problems()
    {
        (await Send("importer", "POST /api/v1/imports?target=rates&approve=true", new StringContent(RateFile))).Expect(
            403
        );

        var good = await Finished(
            await Send(
                "importer",
                "POST /api/v1/imports?target=rates",
                new MultipartFormDataContent { { new StringContent(RateFile), "file", "rates.csv" } }
            )
        );
        var bad = await Finished(
            await Send(
                "importer",
                "POST /api/v1/imports?target=rates&file_name=bad.csv",
                new StringContent(RateFile.Replace(",5,", ",-5,"))
            )
        );

        Assert.Equal(("done", 1), ((string)good["state"], (int)good["result"]["stored"]));
        Assert.Equal(
            ("failed", "bad.csv", 2, "failure_rate"),
            (
                (string)bad["state"],
                (string)bad["problems"][0]["file"],
                (int)bad["problems"][0]["row"],
                (string)bad["problems"][0]["column"]
            )
        );
        Assert.Equal("the importer", await Scalar<string>("SELECT stored_by FROM data.rate WHERE part_id IS NOT NULL"));
    }

    [Fact]
    public async Task Several_servers_with_the_service_role_run_each_upload_once()
    {
        var url = (await Run("db", "grant", $"service {Guid.NewGuid():N}", "--role", "service")).Expect().Out.Trim();
        await using var service = await ReliabilityDatabase.OpenAsync(new DatabaseOptions { Server = url });
        await Server.StopAsync();
        var servers = new[]
        {
            await StartServer(new WebOptions(), service),
            await StartServer(new WebOptions(), service),
        };

        var uploads = new List<WebAnswer>();
        for (var i = 0; i < 6; i++)
        {
            Server = servers[i % 2];
            uploads.Add(
                await Send(
                    "importer",
                    "POST /api/v1/imports?target=bom&assembly=board",
                    new StringContent(Csv($"component_type=passive.fuse quantity={i + 1}"))
                )
            );
        }

        Assert.Equal(
            [1, 2, 3, 4, 5, 6],
            (await Task.WhenAll(uploads.Select(Finished))).Select(job => (int)job["result"]["revision"])
        );
        Assert.Equal(
            "1 the importer",
            await Scalar<string>(
                "SELECT (SELECT max(attempts) FROM data.queued_import) || ' ' || stored_by FROM rel.assemblies"
            )
        );
        await Task.WhenAll(servers.Select(server => server.StopAsync()));
    }

    [Fact]
    public async Task An_upload_whose_server_died_is_finished_by_the_next_and_not_stored_twice()
    {
        var upload = await Send(
            "importer",
            "POST /api/v1/imports?target=bom&assembly=board",
            new StringContent(Csv("component_type=passive.fuse"))
        );
        await Finished(upload);

        await Execute(
            "UPDATE data.queued_import SET state = 'running', content = @content",
            new { content = "component_type\npassive.fuse\n"u8.ToArray() }
        );

        Assert.Equal(1, (int)(await Finished(upload))["result"]["revision"]);
    }

    [Theory]
    [InlineData("GET /api/v1/rates/1/impact?ambient_c=4,5")]
    [InlineData("GET /api/v1/policies/default/adoption?ambient_c=4,5")]
    [InlineData("POST /api/v1/imports?target=field&ambient=4,5")]
    public async Task A_decimal_comma_is_refused_and_not_read_as_thousands(string request)
    {
        var body = request.StartsWith("POST", StringComparison.Ordinal) ? new StringContent("hours\n1\n") : null;

        Assert.Contains("as 55.5", (await Send("importer", request, body)).Expect(400).Text);
    }

    [Fact]
    public async Task Health_and_the_reference_need_no_key_and_no_other_host()
    {
        (await Send(null, "GET /health")).Expect(200);
        Assert.NotNull(
            (await Send(null, "GET /openapi/v1.json")).Expect(200).Json["paths"]["/api/v1/rates/{id}/approve"]
        );
        Assert.DoesNotMatch("(src|href)=\"(https?:)?//", (await Send(null, "GET /docs/")).Expect(200).Text);
        (await Send(null, "GET /docs/scalar.js")).Expect(200);
        Assert.True(new Uri(new WebOptions().Urls).IsLoopback);
    }
}
