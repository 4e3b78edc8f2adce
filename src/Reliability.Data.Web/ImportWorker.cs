using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Reliability.Data.Queueing;

namespace Reliability.Data.Web;

/// <summary>
/// Works through the uploads. It looks at once when this server took one, and now and then for those of other servers.
/// </summary>
internal sealed partial class ImportWorker(SharedDatabase shared, ILogger<ImportWorker> logger) : BackgroundService
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private readonly SemaphoreSlim _uploads = new(0);

    public void Wake() => _uploads.Release();

    public override void Dispose()
    {
        _uploads.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        string? lastTrouble = null;
        while (true)
        {
            try
            {
                var found = await new Uploads(shared.Database).RunNextAsync(stoppingToken);
                lastTrouble = null;
                if (found)
                {
                    continue;
                }
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                if (error.Message != lastTrouble)
                {
                    LogTrouble(lastTrouble = error.Message);
                }
            }

            await _uploads.WaitAsync(Pause, stoppingToken);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Imports wait: {Reason}")]
    private partial void LogTrouble(string reason);
}
