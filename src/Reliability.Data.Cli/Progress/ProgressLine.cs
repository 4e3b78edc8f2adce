namespace Reliability.Data.Cli.Progress;

/// <summary>
/// Shows on standard error that a command is still at work, once it has taken two seconds. The line gives way to each
/// message, stays away while one is unfinished, and ends for good with the first result.
/// </summary>
internal sealed class ProgressLine : IProgress<long>, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly Terminal _screen;
    private readonly string _work;
    private readonly long _startTimestamp;
    private readonly ITimer _timer;
    private SpinnerView? _view;
    private long _rowsRead;
    private bool _isAmidMessage;
    private bool _hasEnded;

    /// <param name="screen">An interactive terminal.</param>
    /// <param name="work">What to call the work, such as "field derive".</param>
    public ProgressLine(Terminal screen, string work)
    {
        _screen = screen;
        _work = work;
        _startTimestamp = screen.Clock.GetTimestamp();
        Terminal = screen with
        {
            Out = new RelayWriter(screen.Out, WriteResult),
            Error = new RelayWriter(screen.Error, WriteMessage),
        };
        _timer = screen.Clock.CreateTimer(_ => Draw(), null, Patience, Timeout.InfiniteTimeSpan);
    }

    /// <summary>The terminal for the command to write to.</summary>
    public Terminal Terminal { get; }

    /// <summary>Takes the number of rows that have been read.</summary>
    public void Report(long value) => Volatile.Write(ref _rowsRead, value);

    /// <summary>Clears the line for good. The command may go on writing.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            if (!_hasEnded)
            {
                _hasEnded = true;
                _timer.Dispose();
                _view?.Erase();
            }
        }
    }

    private void WriteResult(ReadOnlySpan<char> text)
    {
        Dispose();
        _screen.Out.Write(text);
    }

    private void WriteMessage(ReadOnlySpan<char> text)
    {
        lock (_gate)
        {
            _view?.Erase();
            _screen.Error.Write(text);
            _isAmidMessage = text.IsEmpty ? _isAmidMessage : text[^1] != '\n';
        }
    }

    private void Draw()
    {
        lock (_gate)
        {
            if (_hasEnded)
            {
                return;
            }

            if (!_isAmidMessage)
            {
                _view ??= new SpinnerView(_screen.Error);
                _view.Draw(Describe());
            }

            _timer.Change(FrameTime, Timeout.InfiniteTimeSpan);
        }
    }

    private string Describe()
    {
        var seconds = (long)_screen.Clock.GetElapsedTime(_startTimestamp).TotalSeconds;
        var rows = Volatile.Read(ref _rowsRead);
        return $"{_work}: {seconds} s" + (rows > 0 ? $", {Figures.Count(rows, "row")} read" : "");
    }
}
