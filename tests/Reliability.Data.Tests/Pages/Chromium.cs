using Microsoft.Playwright;

namespace Reliability.Data.Tests.Pages;

/// <summary>
/// The system's own Chromium, started once for a class of tests. RELDB_TEST_CHROMIUM names one that is not on the path.
/// </summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ];

    private IPlaywright _playwright;

    public IBrowser Browser { get; private set; }

    public async Task InitializeAsync()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var program = Environment.GetEnvironmentVariable("RELDB_TEST_CHROMIUM") is { Length: > 0 } named
            ? named
            : Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists)
                ?? throw new InvalidOperationException(
                    "Chromium is not on the path. Run ./test.sh, which installs it, or set RELDB_TEST_CHROMIUM."
                );
        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );
    }

    public async Task DisposeAsync()
    {
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}
