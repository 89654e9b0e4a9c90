using System.Diagnostics;

namespace OtGof.Scripting.Processes;

/// <summary>
/// An interpreter's process, with two pipes that are not its standard streams. It ends when we do, however we end.
/// </summary>
internal abstract class HostProcess : IDisposable
{
    private static readonly string[] ThreadVariables =
    [
        "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS",
        "NUMEXPR_NUM_THREADS", "NUMBA_NUM_THREADS",
    ];

    private readonly string hostFile;

    /// <summary>Writes the language's host into a folder, which is also the interpreter's place for temporary files.</summary>
    protected HostProcess(Language language)
    {
        Folder = Directory.CreateTempSubdirectory("otgof-script-").FullName;
        hostFile = Path.Combine(Folder, language.HostName);
        using var host = typeof(HostProcess).Assembly.GetManifestResourceStream(language.HostName)!;
        using var file = File.Create(hostFile);
        host.CopyTo(file);
    }

    public Stream Requests { get; protected init; } = Stream.Null;

    public Stream Replies { get; protected init; } = Stream.Null;

    public Printout Printout { get; } = new();

    protected string Folder { get; }

    protected abstract Process Process { get; }

    public static HostProcess Start(Language language, string interpreter, ScriptOptions options) => OperatingSystem.IsWindows()
        ? new WindowsHostProcess(language, interpreter, options)
        : new UnixHostProcess(language, interpreter, options);

    /// <summary>Ends the process and those that it started. Any thread may call it, at any time and again.</summary>
    public abstract void Kill();

    /// <summary>The exit code of a process that has closed its pipes; 128 and the number of the signal if one ended it.</summary>
    public int WaitForExitCode()
    {
        if (!Process.WaitForExit(TimeSpan.FromSeconds(10)))
        {
            Kill();
            Process.WaitForExit();
        }

        return Process.ExitCode;
    }

    public virtual void Dispose()
    {
        Kill();
        Replies.Dispose();
        Requests.Dispose();
        Process.Dispose();
    }

    protected string[] Command(string interpreter, string requests, string replies) => [interpreter, hostFile, requests, replies, hostFile];

    protected ProcessStartInfo StartInfo(string[] command, ScriptOptions options)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
            WorkingDirectory = options.WorkingDirectory,
            Environment =
            {
                ["TMPDIR"] = Folder,
                ["PYTHONUNBUFFERED"] = "1",
                ["PYTHONIOENCODING"] = "utf-8:replace",
                ["MPLBACKEND"] = "Agg",

                // Else the order of a set of strings would differ between interpreters.
                ["PYTHONHASHSEED"] = "0",
            },
        };

        // Each of our threads has an interpreter already, and the order of a parallel sum may vary.
        foreach (string variable in ThreadVariables)
        {
            start.Environment[variable] = "1";
        }

        return start;
    }
}
