using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;

namespace Reliability.Data.Tests.Pages;

public sealed partial record PageAnswer(int Status, string Html, string Location, HttpResponseMessage Message)
{
    /// <summary>What a reader sees, with single spaces.</summary>
    public string Text => TextOf(Html);

    public static string TextOf(string html) => Spaces().Replace(WebUtility.HtmlDecode(Tags().Replace(html, " ")), " ");

    public string Field(string name) =>
        WebUtility.HtmlDecode(Regex.Match(Html, $"""name="{name}"[^>]* value="([^"]*)""").Groups[1].Value);

    public PageAnswer Expect(int status, params string[] words)
    {
        Assert.True(Status == status, $"{Status} {Location} {Text}");
        Assert.All(words, word =>
            Assert.True(Text.Contains(word, StringComparison.Ordinal), $"no \"{word}\" in {Text}")
        );
        return this;
    }

    [GeneratedRegex("<datalist.*?</datalist>|<style>.*?</style>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Tags();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

/// <summary>A visitor of the pages without a browser: it keeps cookies, and follows no redirect by itself.</summary>
public sealed class Guest(string server) : IDisposable
{
    private const string Token = "__RequestVerificationToken";

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        BaseAddress = new Uri(server),
    };

    public static async Task<Guest> SignIn(WebApplication server, string key)
    {
        var guest = new Guest(server.Urls.Single());
        (await guest.Post("/sign-in", ("key", key))).Expect(302);
        return guest;
    }

    public Task<PageAnswer> Get(string address, params (string Name, string Value)[] headers) =>
        Send(HttpMethod.Get, address, null, headers);

    /// <summary>Sends a form with a valid token. The field "file" goes as a file.</summary>
    public async Task<PageAnswer> Post(string address, params (string Name, string Value)[] fields)
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent((await Get("/sign-in")).Field(Token)), Token },
        };
        foreach (var (name, value) in fields)
        {
            form.Add(
                new StringContent(value)
                {
                    Headers =
                    {
                        ContentDisposition = new("form-data")
                        {
                            Name = name,
                            FileName =
                                name == "file" ? "board.csv"
                                : name == "stress" ? "stress.csv"
                                : null,
                        },
                    },
                }
            );
        }

        return await Send(HttpMethod.Post, address, form);
    }

    /// <summary>Sends a form that must succeed, and gives the address that it leads to.</summary>
    public async Task<string> Submit(string address, params (string Name, string Value)[] fields) =>
        (await Post(address, fields)).Expect(302).Location.Split('#')[0];

    public async Task<PageAnswer> Send(
        HttpMethod method,
        string address,
        HttpContent content,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(method, address)
        {
            Content = content,
            Headers = { ExpectContinue = content is not null },
        };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        var answer = await _client.SendAsync(request);
        return new PageAnswer(
            (int)answer.StatusCode,
            await answer.Content.ReadAsStringAsync(),
            answer.Headers.Location?.OriginalString,
            answer
        );
    }

    public void Dispose() => _client.Dispose();
}
