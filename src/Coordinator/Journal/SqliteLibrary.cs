using System.Reflection;
using System.Runtime.InteropServices;

namespace OtGof.Coordinator.Journal;

/// <summary>Loads the native SQLite, and adapts it to file systems without locks.</summary>
internal static class SqliteLibrary
{
    private const string Bundled = "e_sqlite3";
    private const string OfTheSystem = "libsqlite3.so.0";

    private static readonly Lazy<nint> Handle = new(Open);
    private static readonly Lazy<Fcntl> Replacement = new(ReplaceFcntl);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int Fcntl(int file, int command, nint argument);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate nint FindVfs(nint name);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate nint GetSystemCall(nint vfs, [MarshalAs(UnmanagedType.LPUTF8Str)] string name);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int SetSystemCall(nint vfs, [MarshalAs(UnmanagedType.LPUTF8Str)] string name, nint function);

    /// <summary>Must come before the first connection.</summary>
    /// <exception cref="IOException">There is no SQLite that runs here.</exception>
    public static void Load() => _ = Handle.Value;

    /// <summary>
    /// Lets SQLite go on where Linux has no lock to give, as on Lustre without "flock". The <see cref="LockFile"/> keeps other
    /// processes out, and connections within this one exclude each other in memory.
    /// </summary>
    public static void DoWithoutLocks() => _ = Replacement.Value;

    // The bundled library needs glibc 2.28, and .NET itself only 2.27.
    private static nint Open()
    {
        var provider = Assembly.Load("SQLitePCLRaw.provider.e_sqlite3");
        if (NativeLibrary.TryLoad(Bundled, provider, searchPath: null, out nint handle))
        {
            return handle;
        }

        if (!NativeLibrary.TryLoad(OfTheSystem, out handle))
        {
            throw new IOException(
                $"The SQLite library that comes with otgof does not load on this system, and there is no {OfTheSystem} to take "
                + "its place. Install the system's SQLite (the package libsqlite3-0 or sqlite-libs).");
        }

        NativeLibrary.SetDllImportResolver(provider, (name, _, _) => name == Bundled ? handle : 0);
        return handle;
    }

    private static Fcntl ReplaceFcntl()
    {
        // In sqlite3_vfs, three integers and 16 pointers stand before xSetSystemCall and xGetSystemCall.
        int offset = (nint.Size == 8 ? 16 : 12) + (16 * nint.Size);
        nint vfs = Marshal.GetDelegateForFunctionPointer<FindVfs>(NativeLibrary.GetExport(Handle.Value, "sqlite3_vfs_find"))(0);
        var set = Marshal.GetDelegateForFunctionPointer<SetSystemCall>(Marshal.ReadIntPtr(vfs, offset));
        var get = Marshal.GetDelegateForFunctionPointer<GetSystemCall>(Marshal.ReadIntPtr(vfs, offset + nint.Size));

        var original = Marshal.GetDelegateForFunctionPointer<Fcntl>(get(vfs, "fcntl"));
        Fcntl replacement = (file, command, argument) => Forgive(original(file, command, argument), command, argument);
        set(vfs, "fcntl", Marshal.GetFunctionPointerForDelegate(replacement));
        return replacement;
    }

    private static int Forgive(int result, int command, nint argument)
    {
        // Linux's numbers. A 32-bit system uses the commands that end in 64.
        const int GetLock = 5, SetLock = 6, GetLock64 = 12, SetLock64 = 13;
        const int NoLock = 37, NotImplemented = 38, NotSupported = 95;
        const short Unlocked = 2;

        int error = Marshal.GetLastPInvokeError();
        bool lacksLocks = result < 0 && error is NoLock or NotImplemented or NotSupported;
        if (!lacksLocks || command is not (GetLock or SetLock or GetLock64 or SetLock64))
        {
            Marshal.SetLastSystemError(error);
            return result;
        }

        if (command is GetLock or GetLock64)
        {
            Marshal.WriteInt16(argument, Unlocked);
        }

        return 0;
    }
}
