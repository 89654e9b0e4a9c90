using OtGof.Web.Api;
using OtGof.Coordinator.Journal;
using OtGof.Reports;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Web.Dashboard;

/// <summary>A study's figures, tables and failures as they stand. The figures and tables are those of its report.</summary>
internal sealed class StudyFindings(string id, StudyResults results)
{
    private const int MaxFigures = 8, MaxWarnings = 5, MaxFailedConditions = 30, MaxFailuresOfACondition = 10;

    /// <param name="kind">The kind of figure to draw. Only one kind is drawn, since drawing costs the study time.</param>
    public Markup Of(string? kind)
    {
        long done = results.Store.Done(results.Plan.Conditions);
        return $"""
            {Markup.Each(results.Plan.Warnings.Take(MaxWarnings), warning => $"""<p class="notice warn">{warning}</p>""")}
            {Figures(kind, Markup.If(results.IsPartial, Widgets.Aside($"Partial results, from {Numbers.Count(done, "replicate")}")))}
            <section class="card" id="tables"><h2>Tables</h2>{StudyReport.TablesHtml(results)}</section>
            {Failures()}
            <details class="card" id="source"><summary>The study file</summary><pre tabindex="0">{results.Plan.Source}</pre></details>
            """;
    }

    private static Markup NameOf(string kind) => kind switch
    {
        "power-over-n" => $"Power over <var>n</var>",
        "power-over-a" => $"Power over <var>a</var>",
        "critical-values-over-a" => $"Critical values over <var>a</var>",
        _ => $"{char.ToUpperInvariant(kind[0])}{kind[1..].Replace('-', '–')}",
    };

    private Markup Figures(string? wanted, Markup standing)
    {
        var kinds = StudyReport.Figures(results).Index().GroupBy(figure => figure.Item.Kind)
            .OrderByDescending(kind => kind.Key.StartsWith("power", StringComparison.Ordinal)).ToList();
        if ((kinds.Find(kind => kind.Key == wanted) ?? kinds.FirstOrDefault()) is not { } shown)
        {
            return Markup.Empty;
        }

        return $"""
            <section class="card" id="figures">
              <div class="tabs">
                <nav aria-label="Figures">{Markup.Each(kinds, kind =>
                    $"""<a href="?figures={kind.Key}" aria-current="{(kind == shown ? "page" : "false")}">{NameOf(kind.Key)}</a>""")}</nav>
                {standing}
              </div>
              {Markup.Each(shown.Take(MaxFigures), figure => Draw(figure.Index + 1, figure.Item))}
              {Markup.If(shown.Count() > MaxFigures, Widgets.Aside($"These are {MaxFigures} of {shown.Count()}; report.html has more."))}
            </section>
            """;
    }

    private Markup Draw(int number, Figure figure) => $"""
        <h2>{figure.Title} <a href="/api/studies/{id}/files/{Download.FigureName(number)}" download>SVG</a></h2>
        {figure.ToHtml()}
        """;

    private Markup Failures()
    {
        var failed = Replayer.ConditionsOf(new(results.Plan, results.Store)).Where(condition => condition.Failures > 0).ToList();
        string study = id == Checkpoint.StudyId ? "DIR" : id;
        return failed is not [var first, ..] ? Markup.Empty : $"""
            <section class="card" id="failures">
              <h2>Failed replicates</h2>
              {Markup.Each(failed.Take(MaxFailedConditions), condition => FailuresOf(condition, isOpen: condition == first))}
              {Markup.If(failed.Count > MaxFailedConditions, Widgets.Aside($"otgof replay {study} lists all {failed.Count} conditions."))}
              <p>To compute one again:</p>
              {Widgets.Command($"otgof replay {study} --condition {first.Condition} --replicate {first.FirstFailures[0].Replicate}")}
            </section>
            """;
    }

    private Markup FailuresOf(ConditionDocument condition, bool isOpen)
    {
        string replicates = $"/api/studies/{id}/conditions/{condition.Condition}/replicates";
        int unlisted = condition.Failures - MaxFailuresOfACondition;
        return $"""
            <details id="condition-{condition.Condition}" {(isOpen ? "open" : "")}>
              <summary>
                Condition {condition.Condition}: {condition.Failures:N0} of {condition.Done:N0} <span class="quiet">{condition.Label}</span>
              </summary>
              <ul class="events">
                {Markup.Each(condition.FirstFailures.Take(MaxFailuresOfACondition), failure => $"""
                    <li>
                      <span>Replicate {failure.Replicate}</span>
                      <span>{failure.Reason} <a href="{replicates}/{failure.Replicate}/data.csv" download>Its data</a></span>
                    </li>
                    """)}
                {Markup.If(unlisted > 0, $"<li><span>and {unlisted:N0} more</span></li>")}
              </ul>
            </details>
            """;
    }
}
