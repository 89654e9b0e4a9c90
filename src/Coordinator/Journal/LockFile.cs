namespace OtGof.Coordinator.Journal;

/// <summary>Keeps other processes away. The operating system holds the lock, so it ends with the process, however that dies.</summary>
internal static class LockFile
{
    public const string Suffix = ".lock";

    public static IDisposable Take(string path, string what)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new InputException($"{what} is in use by another otgof process. Wait for it to end, or stop it.");
        }
    }
}
