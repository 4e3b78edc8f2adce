using System.Runtime.InteropServices;
using System.Text;
using Reliability.Data.Cli;

App.Preload(args);

// The first signal cancels the work, so that it can roll back and say so. A second one ends the process at once.
using var stop = new CancellationTokenSource();
void OnSignal(PosixSignalContext context)
{
    context.Cancel = !stop.IsCancellationRequested;
    _ = stop.CancelAsync();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);

var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);
var errors = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
var terminal = new Terminal(output, errors, Environment.GetEnvironmentVariable, !Console.IsErrorRedirected)
{
    HasTypedInput = !Console.IsInputRedirected,
};
return await App.RunAsync(args, terminal, stop.Token);
