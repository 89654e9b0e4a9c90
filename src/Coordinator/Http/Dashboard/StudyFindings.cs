using OtGof.Coordinator.Http.Api;
using OtGof.Reports;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Coordinator.Http.Dashboard;

/// <summary>A study's figures, tables and failures as they stand. The figures and tables are those of its report.</summary>
internal sealed class StudyFindings(string id, StudyResults results)
{
    private const int MostFigures = 8, MostWarnings = 5, MostFailures = 100, MostFailuresOfACondition = 20;

    /// <param name="kind">The kind of figure to draw. Only one kind is drawn, since drawing costs the study time.</param>
    public Markup Of(string? kind)
    {
        long done = results.Plan.Conditions.Sum(condition => (long)results.Store.Done(condition));
        return $"""
            {Markup.Each(results.Plan.Warnings.Take(MostWarnings), warning => $"""<p class="notice warn">{warning}</p>""")}
            {Figures(kind, Markup.If(results.IsPartial, $"""<span class="quiet">Partial results, from {Wording.Count(done, "replicate")}</span>"""))}
            <section class="card" id="tables"><h2>Tables</h2>{Markup.Trusted(StudyReport.TablesHtml(results))}</section>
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
              {Markup.Each(shown.Take(MostFigures), figure => Draw(figure.Index + 1, figure.Item))}
              {Markup.If(shown.Count() > MostFigures, $"""<p class="quiet">These are {MostFigures} of {shown.Count()}; report.html has more.</p>""")}
            </section>
            """;
    }

    private Markup Draw(int number, Figure figure) => $"""
        <h2>{Markup.Trusted(Html.Of(figure.Title))} <a href="/api/studies/{id}/files/{Download.FigureName(number)}" download>SVG</a></h2>
        {Markup.Trusted(figure.ToHtml())}
        """;

    private Markup Failures()
    {
        var failed = Replayer.ConditionsOf(new(results.Plan, results.Store)).Where(condition => condition.Failures > 0).ToList();
        var rows = failed
            .SelectMany(condition => condition.FirstFailures.Take(MostFailuresOfACondition), (condition, failure) => (Condition: condition, Failure: failure))
            .Take(MostFailures).ToList();
        return rows is not [var first, ..] ? Markup.Empty : $"""
            <section class="card" id="failures">
              <h2>Failed replicates <span class="quiet">{rows.Count:N0} of {failed.Sum(condition => (long)condition.Failures):N0} shown</span></h2>
              <div class="tall" tabindex="0" role="region" aria-label="Failed replicates">
              <table class="list">
                <thead><tr><th>Condition</th><th class="number">Replicate</th><th>Reason</th><th>Its data</th></tr></thead>
                <tbody>{Markup.Each(rows, row => FailureRow(row.Condition, row.Failure))}</tbody>
              </table>
              </div>
              <p>To compute one again:</p>
              {Pieces.Command($"otgof replay {(id == "local" ? "DIR" : id)} --condition {first.Condition.Condition} --replicate {first.Failure.Replicate}")}
            </section>
            """;
    }

    private Markup FailureRow(ConditionDocument condition, FailureDocument failure) => $"""
        <tr>
          <th scope="row">{condition.Condition}<small>{condition.Label}</small></th>
          <td class="number">{failure.Replicate}</td>
          <td class="reason">{failure.Reason}</td>
          <td><a href="/api/studies/{id}/conditions/{condition.Condition}/replicates/{failure.Replicate}/data.csv" download>CSV</a></td>
        </tr>
        """;
}
