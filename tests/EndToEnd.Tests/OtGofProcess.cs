using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using OtGof.Tests;

namespace OtGof.EndToEnd.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Error);

/// <summary>The real program, started from the root of the checkout.</summary>
internal sealed class OtGofProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();
    private readonly Process process;
    private readonly Task drained;

    // A shell starts background jobs with SIGINT ignored, and children inherit that, so the tests' Ctrl+C would never arrive.
    static OtGofProcess()
    {
        const int Interrupt = 2, DefaultAction = 0;
        if (!OperatingSystem.IsWindows())
        {
            SetSignalAction(Interrupt, DefaultAction);
        }
    }

    public OtGofProcess(
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string>? environment = null,
        byte[]? input = null,
        IEnumerable<string>? launcher = null)
    {
        string[] command = [.. launcher ?? [], "dotnet", Path.Combine(AppContext.BaseDirectory, "otgof.dll"), .. arguments];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        drained = Task.WhenAll(Drain(process.StandardOutput, output), Drain(process.StandardError, error));
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
    }

    public string Output => Read(output);

    public string Error => Read(error);

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public static async Task<Outcome> RunAsync(params string[] arguments)
    {
        using var otgof = new OtGofProcess(arguments);
        return await otgof.WaitAsync();
    }

    public async Task<Outcome> WaitAsync()
    {
        await Task.WhenAll(process.WaitForExitAsync(), drained).WaitAsync(Patience);
        return new Outcome(process.ExitCode, Output, Error);
    }

    /// <summary>Sends a POSIX signal by name, such as "INT" or "STOP".</summary>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", "kill -s \"$0\" \"$1\"", name, process.Id.ToString(CultureInfo.InvariantCulture)]);
        kill.WaitForExit();
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignalAction(int signal, nint action);

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    // Pipes block the reading thread, and a cluster test has enough of them to starve the pool.
    private static Task Drain(StreamReader reader, StringBuilder text) => Task.Factory.StartNew(
        () =>
        {
            var buffer = new char[4096];
            for (int count; (count = reader.Read(buffer)) > 0;)
            {
                lock (text)
                {
                    text.Append(buffer, 0, count);
                }
            }
        },
        TaskCreationOptions.LongRunning);
}
