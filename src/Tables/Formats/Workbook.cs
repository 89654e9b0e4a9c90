using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using OtGof.Tables.Layout;

namespace OtGof.Tables.Formats;

/// <summary>One sheet of an Excel workbook, .xlsx or .xls.</summary>
internal static class Workbook
{
    private const string Format = "an Excel workbook";
    private const int MaxSheetsNamed = 10;

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static TableSource Open(ArraySegment<byte> bytes, TableOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var book = bytes[0] == 'P' ? Damage.Guard(Format, () => CheckedArchive(bytes)) : bytes;
        var sheets = Damage.Guard(Format, () => Sheets(book));
        TableSource Read(Sheet sheet)
        {
            var records = options.Missing.ReplaceWords(Damage.Guard(Format, Rows(book, sheet.Index)).Skip(options.Skip));
            return new(records, TableShape.Find(records, options.Header)) { Place = "sheet row", SkippedLines = options.Skip };
        }

        if (options.Sheet is { } wanted)
        {
            var sheet = Find(wanted, sheets);
            bool countsHidden = !sheet.Is(wanted) && sheets[..(sheet.Index + 1)].Exists(other => !other.IsVisible);
            string doubt = $"Sheet {wanted} is '{sheet.Name}', because hidden sheets count too. --sheet also takes a name.";
            return Read(sheet) with { Warnings = countsHidden ? [doubt] : [] };
        }

        var visible = sheets.FindAll(sheet => sheet.IsVisible);
        foreach (var sheet in visible)
        {
            if (Read(sheet) is { Shape.Score: > 0 } source)
            {
                string others = Names(visible.Where(other => other != sheet));
                string warning = $"The sheet '{sheet.Name}' was read. --sheet chooses another: {others}.";
                return others is "" ? source : source with { Warnings = [warning] };
            }
        }

        string hidden = Names(sheets.Except(visible));
        throw new InputException(hidden is ""
            ? "None of its sheets holds a table of numbers."
            : $"None of its visible sheets holds a table of numbers. --sheet can choose a hidden one: {hidden}.");
    }

    private static string Names(IEnumerable<Sheet> sheets) => string.Join(", ", sheets.Take(MaxSheetsNamed).Select(sheet => sheet.Name));

    private static Sheet Find(string wanted, List<Sheet> sheets)
    {
        if (sheets.Find(sheet => sheet.Is(wanted)) is { } named)
        {
            return named;
        }

        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= sheets.Count)
        {
            return sheets[number - 1];
        }

        throw new InputException($"It has no sheet '{wanted}'. {Spelling.Suggest(wanted, sheets.Select(sheet => sheet.Name))}");
    }

    private static ArraySegment<byte> CheckedArchive(ArraySegment<byte> bytes)
    {
        // The archive's reader stops at an entry's declared length, so these lengths cannot be outgrown.
        using var archive = new ZipArchive(bytes.AsStream());
        TableLimits.CheckUnpacked(archive.Entries.Sum(entry => (double)entry.Length));
        if (archive.GetEntry("xl/workbook.bin") is not null)
        {
            throw new InputException("It is a binary Excel workbook (.xlsb), which OtGof does not read. Save it as .xlsx or CSV.");
        }

        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException(archive.GetEntry("content.xml") is null
                ? "It is a zip archive, but no Excel workbook. Unpack it, or save it as .xlsx or CSV."
                : "It is an OpenDocument file (.ods), which OtGof does not read. Save it as .xlsx or CSV.");
        }

        return StrictOpenXml.Is(archive) ? StrictOpenXml.ToTransitional(archive) : bytes;
    }

    private static List<Sheet> Sheets(ArraySegment<byte> bytes)
    {
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(bytes.AsStream());
            var sheets = new List<Sheet>();
            do
            {
                sheets.Add(new(sheets.Count, reader.Name ?? "", reader.VisibleState is not ("hidden" or "veryhidden")));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (InvalidPasswordException)
        {
            throw new InputException("It is a workbook with a password. Save a copy without one.");
        }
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

            yield return new Record(line, fields)
            {
                MarkedAsText = Array.ConvertAll(fields, field => field is string),
                IsHidden = reader.RowHeight == 0,
            };
        }
    }

    private sealed record Sheet(int Index, string Name, bool IsVisible)
    {
        public bool Is(string name) => Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);
    }
}
