using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Pages;

/// <summary>
/// Adds a browser. A test fails where a page asks another host, breaks its security policy, throws, or opens a dialog.
/// </summary>
public abstract class BrowserTest(Chromium chromium) : WebTest, IClassFixture<Chromium>
{
    // Only keeps a broken test from hanging.
    private const int PatienceMs = 60_000;

    private static readonly string AxeScript = new BundledAxeScriptProvider().GetScript();

    private readonly ConcurrentQueue<string> _mishaps = new();
    private IBrowserContext _context;

    protected IPage Page { get; private set; }

    public override async Task DisposeAsync()
    {
        await (_context?.CloseAsync() ?? Task.CompletedTask);
        await base.DisposeAsync();
        Assert.Empty(_mishaps);
    }

    protected async Task OpenBrowser(bool withScript = true)
    {
        var home = Server.Urls.Single();
        _context = await chromium.Browser.NewContextAsync(
            new()
            {
                BaseURL = home,
                JavaScriptEnabled = withScript,
                ViewportSize = new() { Width = 1280, Height = 800 },
            }
        );
        _context.SetDefaultTimeout(PatienceMs);
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        await _context.RouteAsync(new Regex($"^(?!{Regex.Escape(home)}/)http"), route =>
        {
            _mishaps.Enqueue($"request to {route.Request.Url}");
            return route.AbortAsync();
        });
        Page = await _context.NewPageAsync();
        Page.PageError += (_, error) => _mishaps.Enqueue(error);
        Page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
            {
                _mishaps.Enqueue(message.Text);
            }
        };
        Page.Dialog += (_, dialog) =>
        {
            _mishaps.Enqueue($"dialog {dialog.Message}");
            dialog.DismissAsync();
        };
    }

    protected async Task SignIn(string role, bool withScript = true)
    {
        await OpenBrowser(withScript);
        await Page.GotoAsync("/");
        await Fill("key", Keys[role]);
        await Press("Sign in");
        await Sees("header", $"the {role}");
    }

    protected Task Fill(string field, string text) => Page.Locator($"[name={field}]:visible").FillAsync(text);

    protected Task Press(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    protected Task Follow(string link) =>
        Page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    protected Task Sees(string selector, string text) =>
        Assertions.Expect(Page.Locator(selector).First).ToContainTextAsync(text);

    protected Task Choose(string file) => Page.Locator("[type=file]").SetInputFilesAsync(file);

    protected async Task<string> Download(Func<Task> start)
    {
        var download = await Page.RunAndWaitForDownloadAsync(start);
        var path = Path.Combine(Folder, download.SuggestedFilename);
        await download.SaveAsAsync(path);
        return path;
    }

    /// <summary>
    /// Fails on a serious or critical finding of axe, or where a phone would have to scroll sideways.
    /// </summary>
    protected async Task IsAccessible()
    {
        await Page.WaitForLoadStateAsync();

        // RunAxe would open a second page for each check, and carry every passed rule across.
        await Page.EvaluateAsync($"() => {{ {AxeScript}\n}}");
        var findings = await Page.EvaluateAsync<string[]>(
            """
            async () => (await axe.run({ resultTypes: ["violations"], preload: false })).violations
                .filter(found => ["serious", "critical"].includes(found.impact))
                .map(found => `${found.id} at ${found.nodes[0].html}`)
            """
        );
        Assert.True(findings.Length == 0, $"{Page.Url}\n{string.Join('\n', findings)}");

        await Page.SetViewportSizeAsync(390, 800);
        Assert.True(
            await Page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= 390,
            $"{Page.Url} is wider than a phone"
        );
        await Page.SetViewportSizeAsync(1280, 800);
    }
}
