using System.Text;

namespace OtGof.Cli;

internal static class WholeFile
{
    /// <summary>Replaces a file all at once, so that no crash, full disk or second writer leaves half of it.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        string draft = $"{path}.{Environment.ProcessId}.part";
        try
        {
            using (var stream = File.Create(draft))
            using (var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)))
            {
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot write {path}: {error.Message.TrimEnd('.')}.", error);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
