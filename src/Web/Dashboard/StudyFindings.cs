using OtGof.Coordinator.Journal;
using OtGof.Reports;
using OtGof.Reports.OfStudies;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Web.Api;

namespace OtGof.Web.Dashboard;

/// <summary>The slice that a reader has chosen, and a figure by its kind or number. Drawing more would cost the study time.</summary>
internal sealed record FindingsChoice(string? Part, string? Figures)
{
    public string Query => $"?part={Uri.EscapeDataString(Part ?? "")}&figures={Uri.EscapeDataString(Figures ?? "")}";
}

/// <summary>A study's overview, figures, tables and failures as they stand. They are those of its report.</summary>
internal sealed class StudyFindings(string id, StudyResults results, FindingsChoice choice)
{
    private const int MaxLinksInSight = 6, MaxWarnings = 5, MaxFailedConditions = 30, MaxFailuresOfACondition = 10;

    public Markup ToHtml()
    {
        var parts = StudyTables.Parts(results);
        var part = parts.FirstOrDefault(part => part.ToString() == choice.Part, parts[0]);
        var warnings = results.Plan.Warnings.Take(MaxWarnings).Concat(results.Scripts.Sentences());
        var overview = StudyReport.OverviewHtml(results);
        long done = results.Store.Done(results.Plan.Conditions);
        var standing = Markup.If(results.IsPartial, Widgets.Aside($"Partial results, from {Numbers.Count(done, "replicate")}"));
        var slices = Markup.Each(parts, other => Link(choice with { Part = other.ToString() }, other == part, $"{other}", "#slices"));
        return $"""
            {Markup.Each(warnings, warning => $"""<p class="notice warn">{warning}</p>""")}
            {Markup.If(!overview.IsEmpty, $"""<section class="card" id="overview"><h2>Overview</h2>{overview}{standing}</section>""")}
            {Markup.If(parts.Count > 1, $"""<nav class="choice" id="slices" aria-label="Slices">{slices}</nav>""")}
            {SampleSizes(part)}
            <section class="card" id="tables"><h2>Tables</h2>{StudyReport.TablesHtml(StudyTables.Main(results), part)}</section>
            {Figures(part, standing)}
            {Failures()}
            <details class="card" id="source"><summary>The study file</summary><pre tabindex="0">{results.Plan.Source}</pre></details>
            """;
    }

    private static Markup Link(FindingsChoice target, bool isCurrent, Markup label, string anchor) =>
        $"""<a href="{target.Query}{anchor}" aria-current="{(isCurrent ? "page" : "false")}">{label}</a>""";

    private static Markup NameOf(string kind) => kind switch
    {
        "power-over-n" => $"Power over <var>n</var>",
        "power-over-a" => $"Power over <var>a</var>",
        "power-over-varied" => $"Power over varied values",
        "critical-values-over-a" => $"Critical values over <var>a</var>",
        _ => $"{char.ToUpperInvariant(kind[0])}{kind[1..].Replace('-', '–')}",
    };

    private Markup File(string name, Phrase label) => $"""<a href="/api/studies/{id}/files/{name}" download>{label}</a>""";

    private Markup SampleSizes(Phrase part) => Markup.If(results.Plan.Power is not null, $"""
        <section class="card" id="sample-sizes">
          <h2>Sample sizes {File(SampleSizesCsv.Name, "CSV")}</h2>{StudyReport.TablesHtml(SampleSizeTables.Of(results), part)}
        </section>
        """);

    private Markup Figures(Phrase part, Markup standing)
    {
        var kinds = StudyFigures.ByKind(StudyReport.Figures(results).Index().Where(figure => figure.Item.Part == part));
        if (kinds is [])
        {
            return Markup.Empty;
        }

        bool IsChosen((int Index, Figure Item) figure) => choice.Figures == figure.Item.Kind || choice.Figures == $"{figure.Index + 1}";
        var (index, shown) = kinds.SelectMany(kind => kind).FirstOrDefault(IsChosen, kinds[0].First());
        var others = kinds.Single(kind => kind.Key == shown.Kind).Where(figure => figure.Index != index).ToList();
        var links = Markup.Each(others, figure =>
            $"<li>{Link(choice with { Figures = $"{figure.Index + 1}" }, isCurrent: false, $"{figure.Item.Title}", "#figures")}</li>");
        string fold = others.Count <= MaxLinksInSight ? "open" : "";
        Markup more = $"<details {fold}><summary>More of this kind</summary><ul>{links}</ul></details>";
        return $"""
            <section class="card" id="figures">
              <div class="tabs">
                <nav aria-label="Figures">{Markup.Each(kinds, kind =>
                    Link(choice with { Figures = kind.Key }, kind.Key == shown.Kind, NameOf(kind.Key), "#figures"))}</nav>
                {standing}
              </div>
              <h2>{shown.Title} {File(Download.FigureName(index + 1), "SVG")}</h2>
              {shown.ToHtml()}
              {Markup.If(others.Count > 0, more)}
            </section>
            """;
    }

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
