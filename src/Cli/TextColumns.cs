namespace OtGof.Cli;

/// <summary>A table as plain text. Lines are never wrapped, so that grep and awk can read them.</summary>
internal static class TextColumns
{
    /// <summary>A heading that starts with &gt; aligns its column to the right.</summary>
    public static string Align(string[] headings, IEnumerable<string[]> rows)
    {
        string[][] lines = [[.. headings.Select(heading => heading.TrimStart('>'))], .. rows];
        int[] widths = [.. headings.Select((_, column) => lines.Max(line => line[column].Length))];
        string Padded(string cell, int column) =>
            headings[column].StartsWith('>') ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
        return string.Join('\n', lines.Select(line => string.Join("  ", line.Select(Padded)).ReplaceLineEndings(" ").TrimEnd()));
    }
}
