using System.Runtime.InteropServices;

namespace OtGof.Cli;

/// <summary>
/// Turns Ctrl+C and SIGTERM into cancellation. A second Ctrl+C, or a command that takes too long to stop, ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(60);
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() =>
        registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop)];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        if (source.IsCancellationRequested && context.Signal == PosixSignal.SIGINT)
        {
            return;
        }

        context.Cancel = true;
        _ = source.CancelAsync();
        _ = Task.Delay(TimeToStop).ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
    }
}
