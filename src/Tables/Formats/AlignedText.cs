namespace OtGof.Tables.Formats;

/// <summary>Text whose fields are set apart by runs of spaces, as R's write.table, NumPy's savetxt and printed tables have them.</summary>
internal static class AlignedText
{
    /// <summary>Every word is a field. Quotes keep words together.</summary>
    public static IEnumerable<Record> ByWords(IEnumerable<(int Number, string Text)> lines) => lines.Select(line =>
    {
        var words = Words(line.Text).ToList();
        return new Record(line.Number, [.. words.Select(word => word.Text)])
        {
            MarkedAsText = [.. words.Select(word => line.Text[word.Start] == '"')],
        };
    });

    /// <summary>Every word joins the column that it stands in or next to, so a field may be blank or hold several words.</summary>
    public static IEnumerable<Record> ByPosition(IEnumerable<(int Number, string Text)> lines, int[] boundaries) => lines.Select(line =>
    {
        var fields = new object?[boundaries.Length + 1];
        foreach (var words in Words(line.Text).GroupBy(word => ~Array.BinarySearch(boundaries, (word.Start + word.End) | 1)))
        {
            fields[words.Key] = string.Join(' ', words.Select(word => word.Text));
        }

        return new Record(line.Number, fields);
    });

    /// <summary>
    /// The middles of the gaps that all lines with a number share. They are counted in half characters and even,
    /// while <see cref="ByPosition"/> makes a word's middle odd, so that none falls on a boundary.
    /// </summary>
    public static int[] Boundaries(IEnumerable<string> lines)
    {
        var words = lines.Where(line => !line.StartsWith('#')).Select(line => Words(line).ToList())
            .Where(line => line.Exists(word => NumberText.Parse(word.Text).IsNumber))
            .SelectMany(line => line).OrderBy(word => word.Start);
        var boundaries = new List<int>();
        int reach = 0;
        foreach (var word in words)
        {
            if (reach > 0 && word.Start > reach)
            {
                boundaries.Add((reach + word.Start) & ~1);
            }

            reach = Math.Max(reach, word.End);
        }

        return [.. boundaries];
    }

    private static IEnumerable<(int Start, int End, string Text)> Words(string line)
    {
        for (int start = 0, end; start < line.Length; start = end + 1)
        {
            end = line[start] == '"' ? ClosingQuote(line, start) : -1;
            if (end > 0)
            {
                yield return (start, end + 1, line[(start + 1)..end].Replace("\\\"", "\"", StringComparison.Ordinal));
                continue;
            }

            end = line.AsSpan(start).IndexOfAny(' ', '\t') is >= 0 and var length ? start + length : line.Length;
            if (end > start)
            {
                yield return (start, end, line[start..end]);
            }
        }
    }

    private static int ClosingQuote(string line, int opening)
    {
        for (int i = opening + 1; i < line.Length; i++)
        {
            if (line[i] == '"' && line[i - 1] != '\\')
            {
                return i + 1 == line.Length || line[i + 1] is ' ' or '\t' ? i : -1;
            }
        }

        return -1;
    }
}
