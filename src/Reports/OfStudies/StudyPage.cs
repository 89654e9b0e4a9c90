using OtGof.Reports.Pages;
using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>report.html. Like results.csv it holds nothing that varies between runs.</summary>
internal static class StudyPage
{
    public const int MaxFigures = 60;
    private const int OpenTables = 4, MaxReasons = 5, MaxReplicatesListed = 20;

    public static Markup Of(StudyResults results)
    {
        var plan = results.Plan;
        var page = new Page(plan.Name) { Lead = Summary(results) };
        int open = Math.Min(OpenTables, StudyTables.Main(results).Count);
        var tables = Markup.Each(StudyTables.All(results).Index(), table =>
            Page.Folded($"Table {table.Index + 1}. " + table.Item.Title, HtmlTable.Of(table.Item), open: table.Index < open));
        page.Add("tables", "Tables", tables);
        page.Add("figures", "Figures", Figures(results));
        page.Add("failures", "Failed replicates", Failures(results));
        page.Add("reproduce", "To reproduce", Reproduction(plan, results.Scripts));
        return page.ToHtml(withContents: true);
    }

    private static Markup Summary(StudyResults results)
    {
        var plan = results.Plan;
        var models = StudyModels.Of(plan);
        long done = results.Store.Done(plan.Conditions), failures = results.Store.Failed(plan.Conditions);
        int levels = results.Rows.Count(row => NominalBand.Of(row) is not null);
        int off = results.Rows.Count(row => NominalBand.SideOf(row) != 0);
        Phrase[] sentences =
        [
            $"{Numbers.Count(results.Rows.Count, "cell")} from {Numbers.Count(done, "simulated replicate")}.",
            failures == 0 ? "None failed." : $"{Numbers.Count(failures)} failed.",
            levels == 0 ? default : $"Levels outside their 95% Monte Carlo band: {Numbers.Count(off)} of {Numbers.Count(levels)}, "
                + $"where chance alone would put {Numbers.Fixed(0.05 * levels, 1)} on average.",
        ];
        return $"""
            {Markup.If(results.IsPartial, Page.Notice($"Partial results: {Numbers.Count(done)} of {Numbers.Count(plan.Total)} replicates."))}
            {Page.Paragraph(Phrase.Join(" ", sentences))}
            {Page.Facts(models.Data.Select(data => ((Phrase)$"data {data.Name}", (Phrase)data.Model)).Prepend(("null model", models.Null)))}
            {Markup.Each(plan.Warnings.Take(MaxReasons).Concat(results.Scripts.Sentences()), warning => Page.Notice(warning))}
            """;
    }

    // The first figure of each kind is open, so that a large study is still a short page.
    private static Markup Figures(StudyResults results)
    {
        var figures = StudyFigures.Of(results);
        HashSet<string> kinds = [];
        var shown = Markup.Each(figures.Take(MaxFigures).Index(), figure =>
            Page.Folded($"Figure {figure.Index + 1}. " + figure.Item.Title, figure.Item.ToHtml(), open: kinds.Add(figure.Item.Kind)));
        var rest = Page.Notice($"There are {figures.Count} figures; 'otgof report' writes them all.");
        return $"{shown}{Markup.If(figures.Count > MaxFigures, rest)}";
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
