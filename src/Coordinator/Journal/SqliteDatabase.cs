using Microsoft.Data.Sqlite;

namespace OtGof.Coordinator.Journal;

/// <summary>A journal in one file, for a local run or a single coordinator. A lock file is its lease.</summary>
internal sealed class SqliteDatabase(string path) : Database
{
    /// <summary>"OtGf", by which the file's header tells it from other programs' databases.</summary>
    public const int ApplicationId = 0x4F744766;

    private LockFile? lockFile;
    private bool isOpen;

    public override string Name => path;

    public override string Identity { get; } = Guid.NewGuid().ToString("N");

    /// <summary>
    /// Keeps the index of the write-ahead log in this process's memory, and not in a mapped file, which a network file
    /// system may refuse. Other programs then cannot open the database while it is in use.
    /// </summary>
    public bool IsExclusive { get; init; }

    protected override string ConnectionString => new SqliteConnectionStringBuilder
    {
        DataSource = Path.GetFullPath(path),
        Vfs = IsExclusive && !OperatingSystem.IsWindows() ? "unix-excl" : null,
    }.ToString();

    protected override string ProviderName => LinqToDB.ProviderName.SQLiteMS;

    /// <summary>SQLite follows a link, and keeps its log beside the target.</summary>
    public static string RealPath(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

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
        SqliteLibrary.Load();
        Lock();
        if (!lockFile!.HasRangeLocks())
        {
            SqliteLibrary.DoWithoutLocks();
        }

        if (File.Exists(path))
        {
            SqliteReader.Read(path, _ => true);
            LeaveFormerHolderBehind();
        }

        try
        {
            isOpen = true;
            using var connection = new SqliteConnection(ConnectionString);
            connection.Open();
            connection.Execute("PRAGMA auto_vacuum = INCREMENTAL");

            // Without the write-ahead log, writes are five times slower and snapshots get lost under load.
            connection.Execute("PRAGMA journal_mode = WAL");
            connection.Execute($"BEGIN; PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Format}; COMMIT");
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

    public override Task<string?> ClaimAsync(string claimant, IReadOnlyCollection<string> peers, CancellationToken cancellation) =>
        Task.FromResult<string?>(null);

    public override Task CompactAsync(CancellationToken cancellation) => Task.Run(Compact, cancellation);

    public override void Dispose()
    {
        if (isOpen)
        {
            // Closing the last connection folds the write-ahead log into the file, which can then be copied alone.
            using var connection = new SqliteConnection(ConnectionString);
            SqliteConnection.ClearPool(connection);
        }

        lockFile?.Dispose();
    }

    // One that was only suspended may write once more before it notices. It then writes to files that no longer have a name.
    private void LeaveFormerHolderBehind()
    {
        string real = RealPath(path);
        if (lockFile!.WasTakenOver)
        {
            Array.ForEach([real, real + "-wal"], ReplaceByCopy);
        }

        if (lockFile.WasTakenOver || IsExclusive)
        {
            File.Delete(real + "-shm");
        }
    }

    private void ReplaceByCopy(string file)
    {
        if (!File.Exists(file))
        {
            return;
        }

        string copy = file + ".part";
        try
        {
            File.Copy(file, copy, overwrite: true);
            using (var stream = new FileStream(copy, FileMode.Open))
            {
                stream.Flush(flushToDisk: true);
            }

            File.Move(copy, file, overwrite: true);
        }
        catch (IOException error)
        {
            File.Delete(copy);
            throw WriteFailure(error);
        }
    }

    // A journal of release 0.1.0 cannot shrink until it has been rewritten once.
    private void Compact()
    {
        using var connection = new SqliteConnection(ConnectionString);
        connection.Open();
        bool canShrink = connection.Scalar("PRAGMA auto_vacuum") is not 0L;
        connection.Execute(canShrink ? "PRAGMA incremental_vacuum" : "PRAGMA auto_vacuum = INCREMENTAL; VACUUM");
        connection.Execute("PRAGMA wal_checkpoint(TRUNCATE)");
    }
}
