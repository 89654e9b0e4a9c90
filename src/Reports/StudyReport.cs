using OtGof.Reports.OfStudies;
using OtGof.Reports.Pages;
using OtGof.Reports.Plotting;
using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports;

/// <summary>Everything that is made from a study's results, finished or not.</summary>
internal static class StudyReport
{
    /// <summary>The style that <see cref="TablesHtml"/> and <see cref="Figure.ToHtml"/> need.</summary>
    public static string FragmentStyle => Stylesheet.Fragments;

    /// <summary>The files that hold tables or numbers, by name.</summary>
    public static IReadOnlyList<(string Name, Action<StudyResults, TextWriter> Write)> Files { get; } =
    [
        ("report.html", WriteHtml),
        ("tables.tex", (results, to) =>
            to.Write(LatexTable.Document(StudyTables.All(results).Select(table => table.WithoutErrors()), Label(results)))),
        ("tables-se.tex", (results, to) => to.Write(LatexTable.Document(StudyTables.All(results), Label(results) + "-se"))),
        ("tables.md", WriteMarkdown),
        ("replicates.csv", ReplicatesCsv.WriteObserved),
        ("null-replicates.csv", ReplicatesCsv.WriteNull),
    ];

    public static void WriteHtml(StudyResults results, TextWriter to) => to.Write(StudyPage.Of(results));

    /// <summary>The main tables as plain text, free of control characters, for a terminal of this many columns.</summary>
    public static string Text(StudyResults results, int width = 100) =>
        string.Join('\n', StudyTables.Main(results).Select(table => TextTable.Of(table, width)));

    /// <summary>The main tables as a fragment without style or script.</summary>
    public static Markup TablesHtml(StudyResults results) => Markup.Each(StudyTables.Main(results), HtmlTable.Of);

    /// <summary>The same list at every stage of a study. No figure is drawn until it is asked for.</summary>
    public static IReadOnlyList<Figure> Figures(StudyResults results) => StudyFigures.Of(results);

    private static void WriteMarkdown(StudyResults results, TextWriter to) => to.Write($"# {Markdown.Of(results.Plan.Name)}\n"
        + string.Concat(StudyTables.All(results).Select((table, i) => $"\n**Table {i + 1}.** {MarkdownTable.Of(table)}")));

    // From the study's name, so that the tables of several studies can share a manuscript.
    private static string Label(StudyResults results) => "tab:" + string.Join(
        '-', string.Concat(results.Plan.Name.Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("study"));
}
