using Spectre.Console;

namespace Reliability.Data.Cli.Progress;

/// <summary>
/// A spinner and a text on the cursor's line. Only this class uses Spectre.Console, so a short run never loads it.
/// Spectre's own live displays hide the cursor, and a process that is killed or suspended would leave it so.
/// </summary>
internal sealed class SpinnerView(TextWriter screen)
{
    private readonly IAnsiConsole _console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(screen) });
    private int _frames;
    private bool _isShown;

    // Writing the last column would move the cursor to the next line on some terminals.
    private int Room => Math.Max(0, _console.Profile.Width - 1);

    public void Draw(string text)
    {
        var spinner = _console.Profile.Capabilities.Unicode ? Spinner.Known.Dots : Spinner.Known.Ascii;
        var line = $"{spinner.Frames[_frames++ % spinner.Frames.Count]} {text}";
        _isShown = true;
        IgnoringHangUp(() =>
        {
            screen.Write('\r');
            _console.Write(new Text(line[..Math.Min(line.Length, Room)], new Style(decoration: Decoration.Dim)));
        });
    }

    /// <summary>Clears the whole line, and with it the "^C" that a terminal echoes.</summary>
    public void Erase()
    {
        if (_isShown)
        {
            _isShown = false;
            IgnoringHangUp(() => screen.Write($"\r{new string(' ', Room)}\r"));
        }
    }

    private static void IgnoringHangUp(Action write)
    {
        try
        {
            write();
        }
        catch (IOException)
        {
            // The work goes on where its terminal has gone.
        }
    }
}
