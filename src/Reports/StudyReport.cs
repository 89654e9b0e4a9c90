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
    private const int MaxCellsPrinted = 300, MaxAnswersPrinted = 4, MaxRowsPrinted = 12;

    /// <summary>The style that <see cref="TablesHtml"/> and <see cref="Figure.ToHtml"/> need.</summary>
    public static string FragmentStyle => Stylesheet.Fragments;

    /// <summary>The files that hold tables or numbers and that every study has, by name.</summary>
    public static IReadOnlyList<(string Name, Action<StudyResults, TextWriter> Write)> Files { get; } =
    [
        ("report.html", WriteHtml),
        ("tables.tex", (results, to) =>
            to.Write(LatexTable.Document(StudyTables.All(results).Select(table => table.WithoutErrors()), Label(results)))),
        ("tables-se.tex", (results, to) => to.Write(LatexTable.Document(StudyTables.All(results), Label(results) + "-se"))),
        ("tables.md", WriteMarkdown),
        ("replicates.csv", ReplicatesCsv.WriteObserved),
        ("null-replicates.csv", ReplicatesCsv.WriteNull),
        ("comparisons.csv", ComparisonsCsv.Write),
    ];

    /// <summary>The files of one study: a wanted power adds its sample sizes.</summary>
    public static IEnumerable<(string Name, Action<StudyResults, TextWriter> Write)> FilesOf(StudyPlan plan) =>
        plan.Power is null ? Files : Files.Append((SampleSizesCsv.Name, SampleSizesCsv.Write));

    public static void WriteHtml(StudyResults results, TextWriter to) => to.Write(StudyPage.Of(results));

    /// <summary>The main tables as plain text, free of control characters, for a terminal of this many columns.</summary>
    public static string Text(StudyResults results, int width = 100) =>
        string.Join('\n', StudyTables.Main(results).Select(table => TextTable.Of(table, width)));

    /// <summary>What a run prints: the rates of a small study, and the first of the answers drawn from them.</summary>
    public static string Summary(StudyResults results, int width = 100)
    {
        bool isSmall = results.Rows.Count(row => !row.Cell.IsAdded) <= MaxCellsPrinted;
        var answers = StudyTables.Answers(results);
        var printed = answers.Take(MaxAnswersPrinted)
            .Select(table => isSmall && table.IsAnswer ? table : table.WithFirstRows(MaxRowsPrinted));
        bool isAbridged = !isSmall || answers.Count > MaxAnswersPrinted;
        string[] parts =
        [
            isSmall ? Text(results, width) : "",
            .. printed.Select(table => TextTable.Of(table, width)),
            isAbridged || results.Plan.Precision is not null ? TextTable.Paragraph(StudyAbstract.Of(results), width) : "",
            isAbridged ? TextTable.Paragraph("This is a summary: report.html and results.csv have every cell.", width) : "",
        ];
        return string.Join('\n', parts.Where(part => part is not ""));
    }

    /// <summary>A heat map for each null and α, as a fragment without style or script.</summary>
    public static Markup OverviewHtml(StudyResults results) =>
        Tabs.Of("overview", [.. Ranking.Of(results).Select(ranking => (ranking.Name, HeatMap.Of(ranking)))]);

    /// <summary>The tables of one part of a study, as a fragment without style or script.</summary>
    public static Markup TablesHtml(IEnumerable<PaperTable> tables, Phrase part) =>
        Markup.Each(tables.Where(table => table.Part == part), HtmlTable.Of);

    /// <summary>The same list at every stage of a study. No figure is drawn until it is asked for.</summary>
    public static IReadOnlyList<Figure> Figures(StudyResults results) => StudyFigures.Of(results);

    private static void WriteMarkdown(StudyResults results, TextWriter to) => to.Write($"# {Markdown.Of(results.Plan.Name)}\n"
        + string.Concat(StudyTables.All(results).Select((table, i) => $"\n**Table {i + 1}.** {MarkdownTable.Of(table)}")));

    // From the study's name, so that the tables of several studies can share a manuscript.
    private static string Label(StudyResults results) => "tab:" + string.Join(
        '-', string.Concat(results.Plan.Name.Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("study"));
}
