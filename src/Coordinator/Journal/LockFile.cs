using System.Diagnostics;
using System.Text;

namespace OtGof.Coordinator.Journal;

/// <summary>
/// Keeps other processes away, also on NFS and Lustre, where the system's locks may be missing or hold for one host only.
/// The holder rewrites the file every second. A file that is left behind is taken over once it has stayed the same for a
/// while, or at once if it is this machine's and the system's lock shows that its holder has died.
/// </summary>
internal sealed class LockFile : IDisposable
{
    public const string Suffix = ".lock";

    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
    private const string LinuxBootId = "/proc/sys/kernel/random/boot_id";
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(10);

    // Containers have names of their own, but share the kernel and so its locks.
    private static readonly string Kernel = File.Exists(LinuxBootId) ? File.ReadAllText(LinuxBootId).Trim() : Environment.MachineName;

    private readonly ManualResetEventSlim released = new();
    private readonly string path;
    private readonly string what;
    private readonly FileStream systemLock;
    private readonly string holder;
    private readonly Thread heartbeat;
    private long beats;

    private LockFile(string path, string what)
    {
        this.path = Path.GetFullPath(path);
        this.what = what;
        systemLock = new FileStream(path, FileMode.Open, FileAccess.Read, Shared, bufferSize: 0);
        holder = $"process {Environment.ProcessId} on {Environment.MachineName}\n{Guid.NewGuid()}\n{(HasSystemLock() ? Kernel : "")}\n";
        heartbeat = new Thread(Beat) { IsBackground = true, Name = "lock" };
    }

    /// <summary>The holder before this one fell silent. It may have been suspended rather than killed.</summary>
    public bool WasTakenOver { get; private init; }

    /// <exception cref="InputException">Another process holds it.</exception>
    public static LockFile Take(string path, string what)
    {
        while (true)
        {
            try
            {
                return Hold(path, what, wasTakenOver: !TryCreate(path) && ClearOnceAbandoned(path, what));
            }
            catch (FileNotFoundException)
            {
                // The holder has just ended.
            }
        }
    }

    /// <summary>Whether the file system has the locks on ranges of bytes that SQLite asks for.</summary>
    public bool HasRangeLocks()
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                systemLock.Lock(0, 1);
                systemLock.Unlock(0, 1);
            }

            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        if (released.IsSet)
        {
            return;
        }

        released.Set();
        if (heartbeat.IsAlive)
        {
            heartbeat.Join();
        }

        try
        {
            if (Read(path) is var text && (text == "" || IsOurs(text)))
            {
                File.Delete(path);
            }
        }
        catch (IOException)
        {
            // The next process takes over what is left.
        }

        systemLock.Dispose();
    }

    private static LockFile Hold(string path, string what, bool wasTakenOver)
    {
        var taken = new LockFile(path, what) { WasTakenOver = wasTakenOver };
        try
        {
            taken.Write(FileMode.Open);

            // Of two that take over together, the later write stays.
            Thread.Sleep(wasTakenOver ? HeartbeatInterval : TimeSpan.Zero);
            if (Read(path) is var text && !taken.IsOurs(text))
            {
                throw InUse(what, text);
            }

            taken.heartbeat.Start();
            return taken;
        }
        catch
        {
            taken.Dispose();
            throw;
        }
    }

    // Creating a file that must be new is atomic on every file system.
    private static bool TryCreate(string path)
    {
        try
        {
            new FileStream(path, FileMode.CreateNew, FileAccess.Write, Shared).Dispose();
            return true;
        }
        catch (IOException) when (File.Exists(path))
        {
            return false;
        }
    }

    /// <summary>Empties the file if its holder is gone, and returns whether only its silence says so.</summary>
    private static bool ClearOnceAbandoned(string path, string what)
    {
        string text;
        using (var exclusive = TryLockExclusively(path) ?? throw InUse(what, ReadOrNothing(path)))
        {
            text = new StreamReader(exclusive).ReadToEnd();
            if (text.Split('\n') is [_, _, var kernel, _] && kernel == Kernel)
            {
                exclusive.SetLength(0);
                return false;
            }
        }

        // An empty file is about to be written, or was left by release 0.1.0.
        var timeout = text == "" ? 2 * HeartbeatInterval : MaxSilence;
        for (var silence = Stopwatch.StartNew(); silence.Elapsed < timeout;)
        {
            Thread.Sleep(HeartbeatInterval / 4);
            if (Read(path) is var latest && latest != text)
            {
                throw InUse(what, latest);
            }
        }

        new FileStream(path, FileMode.Truncate, FileAccess.Write, Shared).Dispose();
        return true;
    }

    private static FileStream? TryLockExclusively(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException error) when (error is not FileNotFoundException)
        {
            return null;
        }
    }

    // Opening the file anew is what makes NFS fetch another host's writes.
    private static string Read(string path)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, Shared));
        return reader.ReadToEnd();
    }

    // Release 0.1.0 locks the file against readers too.
    private static string ReadOrNothing(string path)
    {
        try
        {
            return Read(path);
        }
        catch (IOException)
        {
            return "";
        }
    }

    private static InputException InUse(string what, string text)
    {
        string who = text.Split('\n') is [var name, _, ..] ? $" ({Protocol.Bounds.Clip(name)})" : "";
        return new InputException($"{what} is in use by another otgof process{who}. Wait for it to end, or stop it.");
    }

    // .NET ignores a file system's refusal to lock, so only the effect tells.
    private bool HasSystemLock()
    {
        using var second = TryLockExclusively(path);
        return second is null;
    }

    private bool IsOurs(string text) => text.StartsWith(holder, StringComparison.Ordinal);

    private void Write(FileMode mode)
    {
        using var file = new FileStream(path, mode, FileAccess.Write, Shared);
        file.Write(Encoding.UTF8.GetBytes($"{holder}{beats++}"));
    }

    private void Beat()
    {
        var silence = Stopwatch.StartNew();
        while (!released.Wait(HeartbeatInterval))
        {
            try
            {
                // A file that is gone was removed by hand, unless this process was away for long enough to be succeeded.
                bool exists = File.Exists(path);
                if (exists ? !IsOurs(Read(path)) : silence.Elapsed > MaxSilence)
                {
                    ExitAtOnce();
                }

                Write(exists ? FileMode.Open : FileMode.CreateNew);
                silence.Restart();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The file system is away, and the journal's own writes will say so.
            }
        }
    }

    // An orderly stop would write to a journal that is now another's.
    private void ExitAtOnce()
    {
        Console.Error.WriteLine($"otgof: Another otgof process has taken over {what} while this one was silent, so this one ends.");
        Environment.Exit(1);
    }
}
