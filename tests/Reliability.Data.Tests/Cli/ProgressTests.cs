using System.Text;
using Microsoft.Extensions.Time.Testing;
using Reliability.Data.Cli;
using Reliability.Data.Cli.Progress;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Cli;

public sealed class ProgressTests : DatabaseTest, IDisposable
{
    private readonly FakeTimeProvider _clock = new();
    private readonly Screen _screen = new();

    private Terminal Terminal =>
        new(_screen, _screen, name => name == "RELDB_DB" ? ConnectionString : null, true) { Clock = _clock };

    [Fact]
    public void It_appears_after_two_seconds_counts_on_and_leaves_nothing()
    {
        using var progress = new ProgressLine(Terminal, "field import");

        Wait(1.999);
        Assert.Equal("", _screen.Text);
        Wait(0.001);
        Assert.Matches(@"^\S field import: 2 s$", _screen.Text);
        progress.Report(12_000);
        Wait(3);
        Assert.Matches(@"^\S field import: 5 s, 12,000 rows read$", _screen.Text);
        progress.Dispose();
        Wait(3);
        Assert.Equal("", _screen.Text);
    }

    [Fact]
    public void It_gives_way_to_messages_and_prompts_and_ends_with_the_first_result()
    {
        using var progress = new ProgressLine(Terminal, "audit");
        Wait(2);

        progress.Terminal.Say("hm");
        Wait(1);
        Assert.Matches(@"^hm\n\S audit: 3 s$", _screen.Text);
        progress.Terminal.Error.Write("Go? ");
        Wait(1);
        Assert.Equal("hm\nGo?", _screen.Text);
        progress.Terminal.Say("y");
        Wait(1);
        progress.Terminal.Out.WriteLine("ok");
        Wait(3);
        Assert.Equal("hm\nGo? y\nok\n", _screen.Text);
    }

    [Fact]
    public async Task An_interrupted_command_leaves_only_its_message()
    {
        using var stop = new CancellationTokenSource();

        var exitCode = await RunHeldAsync(
            ["rates", "list"],
            Terminal,
            () =>
            {
                Assert.Matches(@"^\S rates list: 5 s$", _screen.Text);
                stop.Cancel();
            },
            stop.Token
        );

        Assert.Equal(1, exitCode);
        Assert.Equal("reldb: cancelled. What was not finished is not stored.\n", _screen.Text);
    }

    [Fact]
    public async Task A_refusal_stands_on_a_clean_line()
    {
        await RunHeldAsync(["rates", "show", "999999"], Terminal, () => Assert.NotEqual("", _screen.Text));

        Assert.Equal((await Run("rates", "show", "999999")).Error, _screen.Text);
    }

    [Fact]
    public async Task Nothing_is_shown_where_nobody_watches_or_somebody_types()
    {
        var (piped, typing) = (Terminal with { IsInteractive = false }, Terminal with { HasTypedInput = true });

        await RunHeldAsync(["bom", "show", "-"], typing, () => Assert.Equal("", _screen.Text));
        var before = _screen.Text;
        await RunHeldAsync(["audit"], piped, () => Assert.Equal(before, _screen.Text));
    }

    [Fact]
    public async Task A_server_shows_none_while_it_serves()
    {
        using var stop = new CancellationTokenSource();
        var serving = App.RunAsync(["serve", "--urls", "http://127.0.0.1:0"], Terminal, stop.Token);
        while (!serving.IsCompleted && !_screen.Text.EndsWith("curator\n", StringComparison.Ordinal))
        {
            await Task.Delay(10);
        }

        var announcement = _screen.Text;
        Wait(5);
        var later = _screen.Text;
        await stop.CancelAsync();

        Assert.Equal(0, await serving);
        Assert.Equal(announcement, later);
    }

    public void Dispose() => _screen.Dispose();

    private void Wait(double seconds) => _clock.Advance(TimeSpan.FromSeconds(seconds));

    /// <summary>
    /// Runs a command that a lock holds up for five seconds of the clock, and then until a look at it.
    /// </summary>
    private async Task<int> RunHeldAsync(
        string[] arguments,
        Terminal terminal,
        Action look,
        CancellationToken stop = default
    ) =>
        await await Database.WriteAsync(
            null,
            async session =>
            {
                await session.ExecuteAsync("LOCK data.installation");
                var running = App.RunAsync(arguments, terminal, stop);
                Wait(5);
                look();
                return running;
            },
            CancellationToken.None
        );

    /// <summary>
    /// What a terminal shows: a carriage return goes back to the start of the line. Styles are left out.
    /// </summary>
    private sealed class Screen : TextWriter
    {
        private readonly List<StringBuilder> _lines = [new()];
        private int _column;
        private bool _isInStyle;

        public override Encoding Encoding => Encoding.UTF8;

        public string Text
        {
            get
            {
                lock (_lines)
                {
                    return string.Join('\n', _lines.Select(line => line.ToString().TrimEnd()));
                }
            }
        }

        public override void Write(char value)
        {
            lock (_lines)
            {
                if (_isInStyle || value == '\e')
                {
                    _isInStyle = value != 'm';
                }
                else if (value is '\r' or '\n')
                {
                    _column = 0;
                    _lines.AddRange(value == '\n' ? [new StringBuilder()] : []);
                }
                else
                {
                    _lines[^1].Length = Math.Max(_lines[^1].Length, _column + 1);
                    _lines[^1][_column++] = value;
                }
            }
        }
    }
}
