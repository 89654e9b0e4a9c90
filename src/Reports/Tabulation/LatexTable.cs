using OtGof.Reports.Text;

namespace OtGof.Reports.Tabulation;

/// <summary>Tables as LaTeX floats that need only booktabs.</summary>
internal static class LatexTable
{
    // What fits at \small into a text block of 16 by 22 cm.
    private const int PageWidth = 100, PageRows = 36;

    // LaTeX stops with an error when too many floats wait for a place.
    private const int FloatsBetweenPageBreaks = 16;

    /// <summary>A file that compiles by itself, and that a manuscript can also \input.</summary>
    public static string Document(IEnumerable<PaperTable> tables, string labelPrefix)
    {
        var floats = tables.SelectMany((table, i) => Floats(table, $"{labelPrefix}-{i + 1}")).Chunk(FloatsBetweenPageBreaks);
        return $$"""
            % Compile this file by itself, or \input it or copy a table from it into a document with \usepackage{booktabs}.
            \expandafter\ifx\csname @nodocument\endcsname\relax
              \def\otgofend{}
            \else
              \documentclass[a4paper]{article}
              \usepackage{booktabs}
              \setlength{\textwidth}{16cm}\setlength{\oddsidemargin}{0cm}\setlength{\textheight}{24cm}\setlength{\topmargin}{-1cm}
              \def\otgofend{\end{document} }
              \begin{document}
            \fi

            {{string.Join("\\clearpage\n\n", floats.Select(chunk => string.Concat(chunk)))}}\otgofend

            """;
    }

    // A wide table is stacked in panels within one float while they fit the page; what does not fit continues in the next float.
    private static IEnumerable<string> Floats(PaperTable table, string label)
    {
        const int HeadRows = 4;
        var panels = table.Rows.Chunk(PageRows).SelectMany(rows => TableMeasure.Divide(table with { Rows = rows }, PageWidth));
        var pages = panels.Chunk(Math.Max(1, (PageRows + HeadRows) / (table.Rows.Count + HeadRows))).ToList();
        return pages.Select((page, i) => $$"""
            \begin{table}[htbp]
            \centering
            \caption{{{Latex.Of(i == 0 ? table.Caption : table.Title + ", continued.")}}}
            \label{{{label}}{{(i == 0 ? "" : $"-part-{i + 1}")}}}
            \smallskip\small\setlength{\tabcolsep}{{{(page.All(IsNarrow) ? 6 : 4)}}pt}
            {{string.Join("\n\\par\\medskip\n", page.Select(Tabular))}}
            \par\smallskip
            \parbox{0.9\linewidth}{\footnotesize {{Latex.Of(Phrase.Join(" ", table.AllNotes))}}}
            \end{table}


            """);
    }

    private static bool IsNarrow(PaperTable table) => new TableMeasure(table).Total <= 0.8 * PageWidth;

    private static string Tabular(PaperTable table)
    {
        int stubs = table.StubHeads.Count;
        var measure = new TableMeasure(table);
        List<string> lines = [$"\\begin{{tabular}}{{{new string('l', stubs)}{new string('r', table.Columns.Count)}}}", @"\toprule"];
        if (table.HasGroups)
        {
            var groups = table.Groups.Select(group => (Head: group.Head.Shortened(PageWidth / 2), Left: stubs + group.First, group.Count));
            var heads = groups.Select(group => $"\\multicolumn{{{group.Count}}}{{c}}{{{Latex.Of(group.Head)}}}");
            lines.Add(Row(Enumerable.Repeat("", stubs).Concat(heads)));
            lines.Add(string.Concat(groups.Select(group => $"\\cmidrule(lr){{{group.Left + 1}-{group.Left + group.Count}}}")));
        }

        lines.Add(Row(table.StubHeads.Concat(table.Heads).Select(Latex.Of)));
        lines.Add(@"\midrule");
        lines.AddRange(table.Rows.Select((row, r) => (table.StartsBlock(r) ? "\\addlinespace\n" : "")
            + Row(table.PrintedStub(r).Select(Latex.Of).Concat(row.Entries.Select((entry, i) => Cell(entry, measure.Errors[i]))))));
        return string.Join('\n', [.. lines, @"\bottomrule", @"\end{tabular}"]);
    }

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    // Marks take no width and short errors are padded, so that the decimal points stay in line.
    private static string Cell(TableEntry entry, int errorWidth)
    {
        string marks = entry.Marks is "" ? "" : $"\\rlap{{\\textsuperscript{{{Latex.Of(entry.Marks)}}}}}";
        string padding = new('0', Math.Max(0, errorWidth - entry.InParentheses.Length));
        return Latex.Of(entry.Value) + marks
            + (entry.Error is null ? "" : $"\\enspace{(padding is "" ? "" : $"\\phantom{{{padding}}}")}({entry.Error})");
    }
}
