using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace OtGof.Coordinator.Journal;

/// <summary>
/// Reads a journal without a lock, shared memory or any write, so it is safe beside a run on another host. That run may
/// tear the view. Every record has its checksum and its number, so a read either gives a true earlier state or is repeated.
/// </summary>
internal static class SqliteReader
{
    private const int MaxAttempts = 10;

    /// <summary>Checks the file and lets <paramref name="read"/> see it.</summary>
    /// <exception cref="InputException">It is foreign, newer or damaged.</exception>
    public static T Read<T>(string path, Func<SqliteConnection, T> read)
    {
        SqliteLibrary.Load();
        string real = SqliteDatabase.RealPath(path);
        for (int attempt = 1; ; attempt++)
        {
            var before = StampOf(real);
            try
            {
                using var connection = Open(real);
                Check(path, connection, checksPages: attempt == 1);
                return read(connection);
            }
            catch (Exception error) when (error is SqliteException or InvalidDataException)
            {
                if (StampOf(real) == before)
                {
                    throw Explain(path, error);
                }

                if (attempt == MaxAttempts)
                {
                    throw new IOException($"{path} changes faster than it can be read. Try again, or pause the run.", error);
                }
            }
        }
    }

    /// <summary>The authority stays empty, because SQLite refuses a server's name there. A UNC path follows it whole.</summary>
    public static string UriOf(string fullPath, char separator)
    {
        string escaped = string.Join('/', fullPath.Split(separator).Select(Uri.EscapeDataString));
        return escaped.StartsWith('/') ? $"file://{escaped}" : $"file:{escaped}";
    }

    private static SqliteConnection Open(string path)
    {
        // Even a reader creates the write-ahead log, unless it is promised that nobody writes.
        string withoutLocks = OperatingSystem.IsWindows() ? "vfs=win32-none" : "vfs=unix-none";
        string uri = $"{UriOf(path, Path.DirectorySeparatorChar)}?{(File.Exists(path + "-wal") ? withoutLocks : "immutable=1")}";
        var settings = new SqliteConnectionStringBuilder { DataSource = uri, Mode = SqliteOpenMode.ReadOnly, Pooling = false };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();

        // Believing itself alone, it would otherwise fold the log into the file when it closes.
        raw.sqlite3_db_config(connection.Handle, raw.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, out _);
        return connection;
    }

    private static void Check(string path, SqliteConnection connection, bool checksPages)
    {
        // This keeps the index of the log in private memory.
        connection.Scalar("PRAGMA locking_mode = EXCLUSIVE");
        long owner = (long)connection.Scalar("PRAGMA application_id")!;
        if (owner != SqliteDatabase.ApplicationId && (owner != 0 || connection.Scalar("SELECT count(*) FROM sqlite_master") is not 0L))
        {
            throw new InvalidDataException("it is another program's database");
        }

        if (connection.Scalar("PRAGMA user_version") is long format and > Database.Format)
        {
            throw Database.TooNew(path, format);
        }

        if (checksPages && connection.Scalar("PRAGMA integrity_check(1)") is string finding and not "ok")
        {
            throw new InvalidDataException(finding.ReplaceLineEndings(" "));
        }
    }

    private static (DateTime File, DateTime Log) StampOf(string path) =>
        (File.GetLastWriteTimeUtc(path), File.GetLastWriteTimeUtc(path + "-wal"));

    private static Exception Explain(string path, Exception error) =>
        error is SqliteException { SqliteErrorCode: raw.SQLITE_IOERR or raw.SQLITE_FULL or raw.SQLITE_CANTOPEN }
            ? new IOException($"Cannot read {path}: {error.Message}", error)
            : new InputException($"{path} is damaged, or is not otgof's: {error.Message.TrimEnd('.')}. Nothing was changed.");
}
