using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using OtGof.Tables.Layout;

namespace OtGof.Tables.Formats;

/// <summary>One sheet of an Excel workbook, .xlsx or .xls.</summary>
internal static class Workbook
{
    private const string Format = "an Excel workbook";

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static TableSource Open(ArraySegment<byte> bytes, TableOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string[] names = Damage.Guard(Format, () => SheetNames(bytes));
        TableSource Sheet(int index)
        {
            var records = Damage.Guard(Format, Rows(bytes, index)).Skip(options.Skip);
            return new(records, TableShape.Find(records, options.Header)) { Place = "sheet row" };
        }

        if (options.Sheet is { } wanted)
        {
            return Sheet(IndexOf(wanted, names));
        }

        foreach (var (index, name) in names.Index())
        {
            if (Sheet(index) is { Shape.Score: > 0 } sheet)
            {
                string others = string.Join(", ", names.Where(other => other != name).Take(10));
                string warning = $"The sheet '{name}' was read. --sheet chooses another: {others}.";
                return others is "" ? sheet : sheet with { Warning = warning };
            }
        }

        throw new InputException("None of its sheets holds a table of numbers.");
    }

    private static int IndexOf(string wanted, string[] names)
    {
        int index = Array.FindIndex(names, name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index
            : int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Length ? number - 1
            : throw new InputException($"It has no sheet '{wanted}'. {Spelling.Suggest(wanted, names)}");
    }

    private static string[] SheetNames(ArraySegment<byte> bytes)
    {
        if (bytes[0] == 'P')
        {
            // The archive's reader stops at an entry's declared length, so these lengths cannot be outgrown.
            using var archive = new ZipArchive(bytes.AsStream());
            TableLimits.CheckUnpacked(archive.Entries.Sum(entry => (double)entry.Length));
            if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
            {
                throw new InputException("It is a zip archive, but no Excel workbook. Unpack it, or save it as .xlsx or CSV.");
            }
        }

        using var reader = ExcelReaderFactory.CreateReader(bytes.AsStream());
        var names = new List<string>();
        do
        {
            names.Add(reader.Name ?? "");
        }
        while (reader.NextResult());
        return [.. names];
    }

    private static IEnumerable<Record> Rows(ArraySegment<byte> bytes, int sheet)
    {
        using var reader = ExcelReaderFactory.CreateReader(bytes.AsStream());
        for (int i = 0; i < sheet; i++)
        {
            reader.NextResult();
        }

        for (int line = 1; reader.Read(); line++)
        {
            TableLimits.CheckSize(line, reader.FieldCount);
            var fields = new object?[reader.FieldCount];
            for (int i = 0; i < fields.Length; i++)
            {
                fields[i] = reader.GetValue(i) is var value && value is int whole ? (double)whole : value;
            }

            yield return new Record(line, fields);
        }
    }
}
