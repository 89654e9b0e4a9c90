namespace OtGof;

/// <summary>Brings a file that a user named into memory, up to a limit.</summary>
internal static class UserFile
{
    public static ArraySegment<byte> Read(string path, int maxBytes)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder, not a file.");
        }

        try
        {
            // A spreadsheet program keeps its file open for writing.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(file, path, maxBytes);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or PathTooLongException or ArgumentException)
        {
            throw new InputException($"There is no file '{path}'.");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException($"You have no permission to read {path}.");
        }
    }

    public static MemoryStream AsStream(this ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    /// <summary>Reads a stream to its end. A pipe or a decompressor has no length, so the limit is also checked on the way.</summary>
    public static ArraySegment<byte> Read(Stream stream, string name, int maxBytes)
    {
        long expected = stream.CanSeek ? stream.Length : 0;
        Check(expected);
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)Math.Max(expected + 1, 1 << 12));
        int length = 0;
        for (int count; (count = stream.Read(bytes, length, bytes.Length - length)) > 0;)
        {
            Check(length += count);
            if (length == bytes.Length)
            {
                Array.Resize(ref bytes, 2L * length < maxBytes ? 2 * length : maxBytes + 1);
            }
        }

        return new(bytes, 0, length);

        void Check(long size)
        {
            if (size > maxBytes)
            {
                throw new InputException($"{name} is larger than the limit of {maxBytes >> 20} MiB.");
            }
        }
    }
}
