using OtGof.Reports.Pages;
using OtGof.Reports.Plotting;
using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>report.html. Like results.csv it holds nothing that varies between runs.</summary>
internal static class StudyPage
{
    // Shared equally among the parts of a study, and within a part among the kinds of figure.
    private const int MaxFigures = 72;
    private const int MaxReasons = 5, MaxReplicatesListed = 20, MaxModelsInSight = 8;

    public static Markup Of(StudyResults results)
    {
        var page = new Page(results.Plan.Name) { Lead = Summary(results) };
        var tables = StudyTables.All(results).OrderByDescending(table => table.IsAnswer).ToLookup(table => table.Part);
        var figures = StudyFigures.Of(results).Index().ToLookup(figure => figure.Item.Part);
        Phrase[] parts = [.. StudyTables.Parts(results)];
        page.Add("overview", "Overview", $"{StudyReport.OverviewHtml(results)}{Tables(tables[default], open: 0)}");

        Markup Part(Phrase part) => $"""
            <h3>Tables</h3>
            {Tables(tables[part], open: 1 + tables[part].Count(table => table.IsAnswer))}
            {Figures([.. figures[part]], Math.Max(1, MaxFigures / parts.Length))}
            """;
        page.Add("tables", "Tables and figures", Tabs.Of("part", [.. parts.Select(part => (part, Part(part)))]));
        page.Add("failures", "Failed replicates", Failures(results));
        page.Add("reproduce", "To reproduce", Reproduction(results.Plan, results.Scripts));
        return page.ToHtml(withContents: true);
    }

    private static Markup Tables(IEnumerable<PaperTable> tables, int open) =>
        Markup.Each(tables.Index(), table => Page.Folded(table.Item.Title, HtmlTable.Of(table.Item), open: table.Index < open));

    private static Markup Summary(StudyResults results)
    {
        var plan = results.Plan;
        (Phrase, Phrase)[] models =
        [
            .. plan.Nulls.Select(model => ((Phrase)"null model", (Phrase)model)),
            .. plan.DataModels.Select(data => ((Phrase)$"data {data.Name}", (Phrase)data.Model)),
        ];
        var facts = Page.Facts(models);
        long done = results.Store.Done(plan.Conditions);
        string total = Wording.Total(plan.Total, plan.MayGrow);
        return $"""
            {Markup.If(results.IsPartial, Page.Notice($"Partial results: {Numbers.Count(done)} of {total} replicates."))}
            {Page.Paragraph(StudyAbstract.Of(results))}
            {(models.Length <= MaxModelsInSight ? facts : Page.Folded($"{models.Length} models", facts, open: false))}
            {Markup.Each(plan.Warnings.Take(MaxReasons).Concat(results.Scripts.Sentences()), warning => Page.Notice(warning))}
            """;
    }

    // Few are open, so that a large study is still a short page.
    private static Markup Figures((int Index, Figure Item)[] figures, int room)
    {
        const int MaxAllOpen = 10;
        var kinds = StudyFigures.ByKind(figures);
        var firstOfEach = kinds.Take(figures.Length <= MaxAllOpen ? kinds.Count : 1).Select(kind => kind.First().Index).ToHashSet();
        var inTurn = kinds.SelectMany(kind => kind.Index()).OrderBy(turn => turn.Index).Select(turn => turn.Item).Take(room);
        var shown = Markup.Each(inTurn.OrderBy(figure => figure.Index), figure => Page.Folded(
            $"Figure {figure.Index + 1}. " + figure.Item.Title, figure.Item.ToHtml(), open: firstOfEach.Contains(figure.Index)));
        var rest = Page.Note($"These are {room} of this part's {figures.Length} figures; 'otgof report' writes them all.");
        return Markup.If(figures.Length > 0, $"<h3>Figures</h3>\n{shown}{Markup.If(figures.Length > room, rest)}");
    }

    private static Markup Failures(StudyResults results)
    {
        var rows =
            from numbered in results.Plan.Conditions.Index()
            let condition = numbered.Item
            let failures = results.Store.Failures(condition).ToList()
            let commonest = failures.CountBy(failure => failure.Reason).OrderByDescending(reason => reason.Value).Take(MaxReasons)
                .Select(reason => reason.Key).ToList()
            from reason in failures.GroupBy(failure => commonest.Contains(failure.Reason) ? failure.Reason : "Other reasons.")
            select new[]
            {
                Markup.Of($"{numbered.Index + 1}. {condition.Label}"),
                Markup.Of(Numbers.Count(reason.Count())),
                Markup.Of(reason.Key),
                Markup.Of(Numbers.Runs(reason.Select(failure => failure.Replicate + 1), MaxReplicatesListed)),
            };
        var listed = rows.ToList();
        return Markup.If(listed.Count > 0, $"""
            <p>A replicate that failed is left out of its rates. To run one again and see its data:
            <code>otgof replay DIR --condition C --replicate R --data FILE.csv</code></p>
            {HtmlTable.OfText("Failed replicates", ["condition", "failed", "reason", "replicates"], listed)}
            """);
    }

    private static Markup Reproduction(StudyPlan plan, ScriptNotes scripts)
    {
        var facts = Page.Facts(
        [
            ("version", $"OtGof {Release.Version}, numerics version {Simulator.NumericsVersion}"),
            ("seed", $"{plan.Seed}"),
            ("command", $"otgof run study.toml --out results --replicates {plan.Replicates}"
                + string.Concat(plan.PluginHashes.Select(_ => " --plugin FILE"))),
            .. plan.PluginHashes.Select(hash => ((Phrase)"plug-in hash", (Phrase)hash)),
            .. scripts.Interpreters.Select(name => ((Phrase)"interpreter", (Phrase)name)),
        ]);
        return $"{facts}<h3>study.toml</h3>\n<pre>\n{Markup.Lines(plan.Source)}</pre>\n";
    }
}
