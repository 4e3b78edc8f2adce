namespace Reliability.Data;

/// <summary>
/// Runs the side work of a short run, one piece after the other. All at once, they would take a small machine's cores
/// from the main thread and from the server, for which the user waits.
/// </summary>
internal static class SecondCore
{
    private static readonly Lock Gate = new();
    private static Task _last = Task.CompletedTask;

    public static Task Run(Action work)
    {
        lock (Gate)
        {
            return _last = _last.ContinueWith(_ => work(), TaskScheduler.Default);
        }
    }

    public static Task<T> Run<T>(Func<T> work)
    {
        lock (Gate)
        {
            var next = _last.ContinueWith(_ => work(), TaskScheduler.Default);

            // The result may be large, so it is not kept.
            _last = next.ContinueWith(_ => { }, TaskScheduler.Default);
            return next;
        }
    }
}
