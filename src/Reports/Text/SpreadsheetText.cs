namespace OtGof.Reports.Text;

/// <summary>Users' text as a CSV field that stays text.</summary>
internal static class SpreadsheetText
{
    /// <summary>Quotes where needed, and puts an apostrophe before what a spreadsheet would run as a formula.</summary>
    public static string Field(string text)
    {
        if (text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
        {
            text = "'" + text;
        }

        return text.Any(",;\"\r\n\t".Contains) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
