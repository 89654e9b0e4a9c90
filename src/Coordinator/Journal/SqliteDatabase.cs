using Microsoft.Data.Sqlite;

namespace OtGof.Coordinator.Journal;

/// <summary>A journal in one file, for a local run or a single coordinator. A lock file is its lease.</summary>
internal sealed class SqliteDatabase(string path) : Database
{
    // "OtGf", by which the file's header tells it from other programs' databases.
    private const int ApplicationId = 0x4F744766;

    private IDisposable? lockFile;

    public override string Name => path;

    public override string Identity { get; } = Guid.NewGuid().ToString("N");

    protected override string ConnectionString => new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path) }.ToString();

    protected override string ProviderName => LinqToDB.ProviderName.SQLiteMS;

    /// <summary>Checks the file and lets <paramref name="read"/> see it, without changing a byte.</summary>
    /// <exception cref="InputException">It is foreign, newer or damaged.</exception>
    public static T Inspect<T>(string path, Func<SqliteConnection, T> read)
    {
        // Even a reader creates the files of the write-ahead log, unless it is promised that nobody writes.
        string promise = File.Exists(path + "-wal") ? "" : "?immutable=1";
        string uri = "file:" + string.Join('/', Path.GetFullPath(path).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        var settings = new SqliteConnectionStringBuilder { DataSource = uri + promise, Mode = SqliteOpenMode.ReadOnly, Pooling = false };
        try
        {
            using var connection = new SqliteConnection(settings.ToString());
            connection.Open();
            Check(path, connection);
            return read(connection);
        }
        catch (SqliteException error)
            when (error.SqliteErrorCode is SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_CANTOPEN)
        {
            throw new IOException($"Cannot read {path}: {error.Message} Is the disk full?", error);
        }
        catch (Exception error) when (error is SqliteException or InvalidDataException)
        {
            throw new InputException($"{path} is damaged, or is not otgof's: {error.Message.TrimEnd('.')}. Nothing was changed.");
        }
    }

    public static object? Scalar(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary>Keeps other processes out until this is disposed.</summary>
    public void Lock()
    {
        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"The database {path} must be a file in a folder that exists.");
        }

        lockFile ??= LockFile.Take(path + LockFile.Suffix, path);
    }

    public override Task OpenAsync(CancellationToken cancellation)
    {
        Lock();
        if (File.Exists(path))
        {
            Inspect(path, _ => true);
        }

        try
        {
            // Without the write-ahead log, writes are five times slower and snapshots get lost under load.
            using var connection = new SqliteConnection(ConnectionString);
            connection.Open();
            Scalar(connection, "PRAGMA auto_vacuum = INCREMENTAL");
            Scalar(connection, "PRAGMA journal_mode = WAL");
            Scalar(connection, $"BEGIN; PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Format}; COMMIT");
            return Task.CompletedTask;
        }
        catch (SqliteException error)
        {
            throw WriteFailure(error);
        }
    }

    public IOException WriteFailure(Exception error) => new(
        $"Cannot write to {path}: {error.Message} If the disk is full, make room. Nothing saved is lost: the same command resumes.",
        error);

    public override Task<string?> ClaimAsync(string claimant, IReadOnlyCollection<string> friends, CancellationToken cancellation) =>
        Task.FromResult<string?>(null);

    public override Task CompactAsync(CancellationToken cancellation) => Task.Run(Compact, cancellation);

    public override void Dispose()
    {
        // Closing the last connection folds the write-ahead log into the file, which can then be copied alone.
        using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
        lockFile?.Dispose();
    }

    private static void Execute(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    // A journal of release 0.1.0 cannot shrink until it has been rewritten once.
    private void Compact()
    {
        using var connection = new SqliteConnection(ConnectionString);
        connection.Open();
        bool canShrink = Scalar(connection, "PRAGMA auto_vacuum") is not 0L;
        Execute(connection, canShrink ? "PRAGMA incremental_vacuum" : "PRAGMA auto_vacuum = INCREMENTAL; VACUUM");
        Execute(connection, "PRAGMA wal_checkpoint(TRUNCATE)");
    }

    private static void Check(string path, SqliteConnection connection)
    {
        long owner = (long)Scalar(connection, "PRAGMA application_id")!;
        if (owner != ApplicationId && (owner != 0 || Scalar(connection, "SELECT count(*) FROM sqlite_schema") is not 0L))
        {
            throw new InvalidDataException("it is another program's database");
        }

        if (Scalar(connection, "PRAGMA user_version") is long format and > Format)
        {
            throw TooNew(path, format);
        }

        if (Scalar(connection, "PRAGMA integrity_check(1)") is string finding and not "ok")
        {
            throw new InvalidDataException(finding.ReplaceLineEndings(" "));
        }
    }
}
