using OtGof.Inference;
using OtGof.Reports.OfDataSets;
using OtGof.Reports.Pages;
using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;

namespace OtGof.Reports;

/// <summary>The page about the tests of one data set: their results side by side, and for each model where it fails.</summary>
/// <param name="Title">Names the data.</param>
/// <param name="Results">The tests that ran.</param>
internal sealed record DataSetReport(string Title, IReadOnlyList<TestResult> Results)
{
    /// <summary>The models and tests that could not be used.</summary>
    public IReadOnlyList<(string Name, string Reason)> Skipped { get; init; } = [];

    /// <summary>Which rows and columns were used.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What the user should know about the data. The results' own warnings are added.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public void Write(TextWriter to)
    {
        var warnings = Warnings.Concat(Results.SelectMany(result => result.Warnings.Select(warning => $"{NameOf(result)}: {warning}")));
        var page = new Page(Title)
        {
            Lead = $"{Markup.Each(Notes, note => Page.Paragraph(note))}{Summary()}{Markup.Each(warnings, warning => Page.Notice(warning))}",
        };
        foreach (var (i, result) in Results.Index())
        {
            if (result.Diagnostics is { } diagnostics)
            {
                var section = result.Diagnosis is { } diagnosis
                    ? new CheckSection(result, diagnosis).ToHtml()
                    : new FitSection(result, diagnostics.Value).ToHtml();
                page.Add(IdOf(i), Results.Count == 1 ? result.Model : NameOf(result), section);
            }
        }

        to.Write(page.ToHtml(withContents: false));
    }

    private static string IdOf(int result) => $"result-{result + 1}";

    private static string NameOf(TestResult result) => (result.Group is { } group ? $"{group}: " : "")
        + (result.Design.Test.FollowsModel ? $"{result.Design.Test.Abbreviation}, {result.Model}" : result.Test);

    private Markup Summary()
    {
        Markup[] Line(TestResult result, int i) =>
        [
            result.Diagnostics is null ? Markup.Of(result.Test) : $"<a href=\"#{IdOf(i)}\">{Markup.Of(NameOf(result))}</a>",
            $"{(result.PValueIsBound ? "<\u00A0" : "")}{Numbers.Significant(result.PValue, 3)}",
            result.Rejects ? $"<b>rejected</b>" : Markup.Of("not rejected"),
            Markup.Of(Numbers.Significant(result.Statistic)),
            Markup.Of(result.CriticalValue is { } critical ? Numbers.Significant(critical) : ""),
        ];
        Phrase level = Results is [var first, ..] ? "at " + Phrase.Equation("α", Numbers.Exact(first.Options.Alpha)) : "verdict";
        var skipped = Skipped.Select(skip =>
            Array.ConvertAll<Phrase, Markup>([skip.Name, "", $"skipped: {skip.Reason}", "", ""], Markup.Of));
        return HtmlTable.OfText("Results", ["test", "p-value", level, "statistic", "critical value"], Results.Select(Line).Concat(skipped));
    }
}
