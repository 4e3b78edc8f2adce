using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Reliability.Data.Access;
using Reliability.Data.Web;

namespace Reliability.Data.Tests.Support;

public sealed record WebAnswer(HttpStatusCode Status, string Text, string ETag, string ContentType, Uri Location)
{
    public JsonNode Json => JsonNode.Parse(Text);

    public WebAnswer Expect(int status)
    {
        Assert.True((int)Status == status, $"{(int)Status} {Text}");
        return this;
    }
}

/// <summary>
/// Adds a real server on a loopback port, and a key for each role, named after it. The server connects with the role
/// service, as it does in a deployment.
/// </summary>
public abstract class WebTest : DatabaseTest
{
    private static readonly HttpClient Client = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
        }
    );

    private readonly List<WebApplication> _servers = [];
    private ReliabilityDatabase _service;

    protected WebApplication Server { get; set; }

    protected Dictionary<string, string> Keys { get; } = [];

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        foreach (var role in ApiKeys.Roles)
        {
            Keys[role] = await new ApiKeys(Database).CreateAsync($"the {role}", role);
        }

        _service = await (await Login.Grant(Database, "service")).Open();
        Server = await StartServer(new WebOptions());
    }

    public override async Task DisposeAsync()
    {
        foreach (var server in _servers)
        {
            await server.StopAsync();
            await server.DisposeAsync();
        }

        await _service.DisposeAsync();
        await base.DisposeAsync();
    }

    protected async Task<WebApplication> StartServer(WebOptions options, ReliabilityDatabase database = null)
    {
        _servers.Add(WebServer.Build(database ?? _service, options with { Urls = "http://127.0.0.1:0" }));
        await _servers[^1].StartAsync();
        return _servers[^1];
    }

    /// <summary>
    /// Sends "METHOD /path" as a role, with another key or token, or with none. A body that is no content goes as JSON.
    /// </summary>
    protected async Task<WebAnswer> Send(string caller, string request, object body = null, string ifMatch = null)
    {
        var (method, path) = (request.Split(' ', 2)[0], request.Split(' ', 2)[1]);
        using var message = new HttpRequestMessage(new HttpMethod(method), Server.Urls.Single() + path)
        {
            Content = body as HttpContent ?? (body is null ? null : JsonContent.Create(body)),
        };
        message.Headers.Authorization = caller is null ? null : new("Bearer", Keys.GetValueOrDefault(caller, caller));
        message.Headers.ExpectContinue = body is HttpContent;
        if (ifMatch is not null)
        {
            message.Headers.TryAddWithoutValidation("If-Match", ifMatch);
        }

        using var answer = await Client.SendAsync(message);
        return new WebAnswer(
            answer.StatusCode,
            await answer.Content.ReadAsStringAsync(),
            answer.Headers.ETag?.Tag,
            answer.Content.Headers.ContentType?.MediaType,
            answer.Headers.Location
        );
    }

    /// <summary>Polls an upload until it has ended.</summary>
    protected async Task<JsonNode> Finished(WebAnswer upload)
    {
        JsonNode job = null;
        await Tool.Until(async () =>
            (string)(job = (await Send("reader", $"GET {upload.Expect(202).Location}")).Expect(200).Json)["state"]
                is "done"
                    or "failed"
        );
        return job;
    }
}
