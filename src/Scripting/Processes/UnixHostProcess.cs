using System.Diagnostics;
using System.Globalization;

namespace OtGof.Scripting.Processes;

/// <summary>
/// Base R cannot move a file descriptor or watch its parent, so two shells do it. One moves our pipes out of the script's way
/// and becomes the interpreter. The other is a watchdog: its input closes when we ask or when we die, and then it kills.
/// </summary>
internal sealed class UnixHostProcess : HostProcess
{
    private const string Launch = """trap '' INT; exec 3<&0 4>&1 </dev/null >&2; exec "$@" """;

    private const string Watch = """
        trap '' INT TERM HUP; exec >/dev/null 2>&1
        read -r _
        kill -s KILL -- "-$1" || kill -s KILL "$1"
        rm -rf -- "$2"
        """;

    // A session of its own keeps Ctrl+C from an interpreter, and puts all that it starts into one process group.
    private static readonly string[] Shell = Programs.Find("setsid") is { } setsid ? [setsid, "/bin/sh", "-c"] : ["/bin/sh", "-c"];
    private readonly Process watchdog;
    private readonly Stream lifeline;

    public UnixHostProcess(Language language, string interpreter, ScriptOptions options)
        : base(language)
    {
        Process = Process.Start(StartInfo([.. Shell, Launch, "otgof", .. Command(interpreter, "/dev/fd/3", "/dev/fd/4")], options))!;
        Requests = Process.StandardInput.BaseStream;
        Replies = Process.StandardOutput.BaseStream;
        Printout.Follow(Process.StandardError.BaseStream);

        string[] watch = [.. Shell[1..], Watch, "otgof-watchdog", Process.Id.ToString(CultureInfo.InvariantCulture), Folder];
        watchdog = Process.Start(new ProcessStartInfo(Shell[0], watch) { RedirectStandardInput = true })!;
        lifeline = watchdog.StandardInput.BaseStream;

        // The watchdog must not keep the id of a process that has ended, since the system reuses ids.
        Process.Exited += (_, _) => Kill();
        Process.EnableRaisingEvents = true;
    }

    protected override Process Process { get; }

    public override void Kill() => lifeline.Dispose();

    public override void Dispose()
    {
        Kill();
        watchdog.WaitForExit();
        watchdog.Dispose();
        base.Dispose();
    }
}
