using System.IO.Compression;
using System.Text;

namespace OtGof.Tables.Formats;

/// <summary>
/// Excel's "Strict Open XML Spreadsheet". Its cells are those of the usual, transitional format under other namespaces,
/// which ExcelDataReader does not know.
/// </summary>
internal static class StrictOpenXml
{
    private const string StrictCells = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private const string StrictRelationships = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private const string Cells = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static bool Is(ZipArchive archive) =>
        archive.GetEntry("xl/workbook.xml") is { } workbook && Text(workbook).Contains(StrictCells, StringComparison.Ordinal);

    public static ArraySegment<byte> ToTransitional(ZipArchive strict)
    {
        using var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in strict.Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels"))
            {
                using var part = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                string text = Text(entry)
                    .Replace(StrictCells, Cells, StringComparison.Ordinal)
                    .Replace(StrictRelationships, Relationships, StringComparison.Ordinal);
                part.Write(Encoding.Latin1.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    // Latin-1 gives every byte back as it was.
    private static string Text(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        return reader.ReadToEnd();
    }
}
