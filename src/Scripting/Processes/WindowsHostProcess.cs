using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace OtGof.Scripting.Processes;

/// <summary>Talks through named pipes, and is held in a job that Windows ends when our handle to it closes.</summary>
internal sealed class WindowsHostProcess : HostProcess
{
    private readonly SafeFileHandle job = CreateJobObjectW(0, 0);

    public WindowsHostProcess(Language language, string interpreter, ScriptOptions options)
        : base(language)
    {
        const PipeOptions Private = PipeOptions.CurrentUserOnly | PipeOptions.Asynchronous;
        string name = $"otgof-{Guid.NewGuid():N}";
        var requests = new NamedPipeServerStream($"{name}-in", PipeDirection.Out, 1, PipeTransmissionMode.Byte, Private);
        var replies = new NamedPipeServerStream($"{name}-out", PipeDirection.In, 1, PipeTransmissionMode.Byte, Private);
        Requests = requests;
        Replies = replies;

        Process = Process.Start(StartInfo(Command(interpreter, $@"\\.\pipe\{name}-in", $@"\\.\pipe\{name}-out"), options))!;
        JoinJob();
        Process.StandardInput.Close();
        Printout.Follow(Process.StandardOutput.BaseStream);
        Printout.Follow(Process.StandardError.BaseStream);

        var connected = Task.WhenAll(requests.WaitForConnectionAsync(), replies.WaitForConnectionAsync());
        if (Task.WaitAny(connected, Process.WaitForExitAsync()) != 0)
        {
            // The first call then finds that the interpreter has ended, and tells what it printed.
            requests.Dispose();
            replies.Dispose();
            Requests = Replies = Stream.Null;
        }
    }

    protected override Process Process { get; }

    public override void Kill() => job.Dispose();

    public override void Dispose()
    {
        Kill();
        WaitForExitCode();
        base.Dispose();
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A process that is still ending holds a file there.
        }
    }

    [DllImport("kernel32")]
    private static extern SafeFileHandle CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32")]
    private static extern bool SetInformationJobObject(SafeFileHandle job, int kind, uint[] information, int bytes);

    [DllImport("kernel32")]
    private static extern bool AssignProcessToJobObject(SafeFileHandle job, SafeProcessHandle process);

    private void JoinJob()
    {
        // JOBOBJECT_EXTENDED_LIMIT_INFORMATION, with nothing set but JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE in its LimitFlags.
        const int ExtendedLimits = 9, LimitFlags = 4;
        var limits = new uint[Environment.Is64BitProcess ? 36 : 28];
        limits[LimitFlags] = 0x2000;
        if (!SetInformationJobObject(job, ExtendedLimits, limits, limits.Length * sizeof(uint))
            || !AssignProcessToJobObject(job, Process.SafeHandle))
        {
            Process.Kill(entireProcessTree: true);
            throw new IOException("Windows refused to tie the script's interpreter to this process.");
        }
    }
}
