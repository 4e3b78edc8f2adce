using System.CommandLine;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;
using Reliability.Data.Web;

namespace Reliability.Data.Cli.Commands;

internal sealed class ServeCommand
{
    private readonly Option<string> _urls = Verb.Text(
        "--urls",
        "URL",
        $"Where to listen. Default: {WebOptions.DefaultUrls}, which only this machine reaches."
    );
    private readonly Option<long?> _maxUpload = Verb.Whole(
        "--max-upload-mb",
        "N",
        "The largest upload, from 1 to 900. Default: 128."
    );
    private readonly Option<long?> _rate = Verb.Whole(
        "--requests-per-minute",
        "N",
        "The most requests of one key. Default: 12000."
    );
    private readonly Option<string> _proxies = Verb.Text(
        "--trusted-proxies",
        "LIST",
        "The addresses or networks whose X-Forwarded-For and X-Forwarded-Proto count, parted by commas. "
            + "Default: RELDB_TRUSTED_PROXIES, or else none."
    );

    public static Command Build()
    {
        var self = new ServeCommand();
        return Verb.Create(
            "serve",
            "Serve the admin API and the pages, until interrupted.",
            "serve",
            [self._urls, self._maxUpload, self._rate, self._proxies],
            self.RunAsync
        );
    }

    private async Task<int> RunAsync(Invocation run)
    {
        var options = ReadOptions(run);
        var database = await run.OpenAsync();
        await using var app = WebServer.Build(database, options);

        // From here on the server writes its own log, and waiting is its work.
        run.Progress?.Dispose();
        await StartAsync(app, options.Urls, run.Cancellation);
        Announce(run, app, database.Actor, options);
        await app.WaitForShutdownAsync(run.Cancellation);
        return ExitCode.Done;
    }

    private WebOptions ReadOptions(Invocation run)
    {
        if (run.Get(_maxUpload) is < 1 or > 900 || run.Get(_rate) is < 1 or > int.MaxValue)
        {
            throw new UsageException("--max-upload-mb takes 1 to 900, and --requests-per-minute a number from 1 up.");
        }

        string? Variable(string name) => run.Terminal.Variable(name) is { Length: > 0 } value ? value : null;
        var defaults = new WebOptions();
        return new WebOptions
        {
            Urls = run.Get(_urls) ?? defaults.Urls,
            MaxUploadBytes = run.Get(_maxUpload) << 20 ?? defaults.MaxUploadBytes,
            RequestsPerMinute = (int?)run.Get(_rate) ?? defaults.RequestsPerMinute,
            TrustedProxies = (run.Get(_proxies) ?? Variable("RELDB_TRUSTED_PROXIES") ?? "").Split(
                [',', ';', ' '],
                StringSplitOptions.RemoveEmptyEntries
            ),
            OidcAuthority = Variable("RELDB_OIDC_AUTHORITY"),
            OidcAudience = Variable("RELDB_OIDC_AUDIENCE"),
            OidcRoleClaim = Variable("RELDB_OIDC_ROLE_CLAIM") ?? defaults.OidcRoleClaim,
        };
    }

    private static async Task StartAsync(WebApplication app, string urls, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error)
            when (error is IOException or FormatException or InvalidOperationException or SocketException)
        {
            throw new RefusedException(
                $"Cannot listen on {urls}: {error.Message} "
                    + $"Give another address with --urls, such as {WebOptions.DefaultUrls}.",
                error
            );
        }
    }

    private static void Announce(Invocation run, WebApplication app, string actor, WebOptions options)
    {
        foreach (var url in app.Urls)
        {
            run.Terminal.Say($"Listening on {url}; the API's reference is at {url}/docs");
        }

        run.Terminal.Say(
            WebServer.CreateSignInLink(app) is { } link
                ? $"Sign in as {actor} with this link, which works once, "
                    + $"within {WebServer.SignInLinkMinutes} minutes:\n{link}"
                : "The pages take a key to sign in: reldb keys create NAME --role curator"
        );
        run.Warn(
            options.TrustedProxies.Count > 0 || app.Urls.All(url => new Uri(url).IsLoopback)
                ? []
                : ["other machines can reach this, and it is not encrypted. Put a proxy with TLS in front."]
        );
    }
}
