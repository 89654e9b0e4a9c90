using System.IO.Compression;
using OtGof.Tables.Formats;

namespace OtGof.Tables;

/// <summary>The one way in for data files. The format is told from the content, never from the name.</summary>
internal static class TableReader
{
    /// <param name="path">A file, or "-" for standard input.</param>
    /// <param name="options">What the user said about the file.</param>
    public static Table Read(string path, TableOptions options)
    {
        if (Frame.InMemory?.GetValueOrDefault(path) is { } frame)
        {
            return WithoutCodes(new Table(path, frame.Open(options), options), options);
        }

        if (path != "-")
        {
            return Read(UserFile.Read(path, TableLimits.MaxBytes), path, options);
        }

        using var input = Console.OpenStandardInput();
        return Read(UserFile.Read(input, "The standard input", TableLimits.MaxBytes), "standard input", options);
    }

    /// <exception cref="InputException">The message starts with <paramref name="name"/>.</exception>
    public static Table Read(ArraySegment<byte> bytes, string name, TableOptions options) =>
        WithoutCodes(ReadTable(bytes, name, options), options);

    private static Table WithoutCodes(Table table, TableOptions options)
    {
        options.Missing.ReplaceNumbers(table);
        return table;
    }

    private static Table ReadTable(ArraySegment<byte> bytes, string name, TableOptions options)
    {
        try
        {
            if (bytes is [0x1F, 0x8B, ..])
            {
                bytes = Unpack(bytes);
            }

            ForeignFormats.Refuse(bytes, name);
            var source = Workbook.Starts(bytes) ? Workbook.Open(bytes, options)
                : ParquetFile.Starts(bytes) ? ParquetFile.Open(bytes, options)
                : TextFile.Open(bytes, options);
            return new Table(name, source, options);
        }
        catch (InputException error)
        {
            throw new InputException($"{name}: {options.Reword(error.Message)}", error.Line);
        }
    }

    // A file that is cut short is noticed only under the switch System.IO.Compression.UseStrictValidation, which the build sets.
    private static ArraySegment<byte> Unpack(ArraySegment<byte> packed) => Damage.Guard("gzip", () =>
    {
        using var gzip = new GZipStream(packed.AsStream(), CompressionMode.Decompress);
        return UserFile.Read(gzip, "Its unpacked content", TableLimits.MaxBytes);
    });
}
