using OtGof.Coordinator.Service;
using OtGof.Reports.Text;
using OtGof.Web.Api;

namespace OtGof.Web.Dashboard;

/// <summary>The overview's studies. A cluster's can be filtered and deleted; a local run has only one.</summary>
internal sealed class StudyList(StudyFilter filter, bool isCluster)
{
    private const int MaxEndedStudies = 10;

    private static readonly (string Value, string Words)[] States =
        [("", "any state"), .. Enum.GetValues<StudyState>().Select(state => (Spelling.Of(state), Spelling.Of(state)))];

    private static readonly (string Value, string Words)[] Ages =
        [("", "any time"), ("1d", "last day"), ("7d", "last week"), ("30d", "last 30 days")];

    public Markup Of(IReadOnlyList<StudyStatus> all, DateTimeOffset now)
    {
        var studies = filter.Apply(all, now);
        var byEnded = studies.ToLookup(HasEnded);
        var older = byEnded[true].Skip(MaxEndedStudies).ToList();
        return $"""
            {Markup.If(isCluster, Form(studies, all.Count))}
            {(studies.Count == 0 ? Widgets.Aside("No study matches.") : Table(byEnded[false].Concat(byEnded[true].Take(MaxEndedStudies))))}
            {Markup.If(older.Count > 0, $"<details><summary>{older.Count:N0} older</summary>{Table(older)}</details>")}
            """;
    }

    private static bool HasEnded(StudyStatus study) => study.State is StudyState.Done or StudyState.Cancelled;

    // A choice that was typed into the address is offered beside the usual ones.
    private static Markup Select(string name, string label, (string Value, string Words)[] choices, string chosen)
    {
        var options = Markup.Each(
            choices.Append((Value: chosen, Words: chosen)).DistinctBy(one => one.Value),
            one => $"""<option value="{one.Value}"{(one.Value == chosen ? " selected" : "")}>{one.Words}</option>""");
        return $"""<select name="{name}" aria-label="{label}">{options}</select>""";
    }

    private static Markup DeleteButton(StudyStatus study) => $"""
        <button data-post="/api/studies/{study.Id}" data-method="DELETE" aria-label="Delete {study.Name}"
          data-confirm="Delete “{study.Name}” with all its results? That cannot be undone.">Delete</button>
        """;

    private Markup Form(IReadOnlyList<StudyStatus> shown, int all) => $"""
        <form class="filter" id="filter" role="search">
          <input type="search" name="name" value="{filter.Name}" placeholder="name or id" aria-label="Name or id">
          {Select("state", "State", States, filter.State ?? "")}
          {Select("since", "Submitted", Ages, filter.Since ?? "")}
          <button>Filter</button>
          <span class="quiet">{shown.Count:N0} of {all:N0}, {Wording.CoreHours(shown.Sum(study => study.CoreHours))} core-hours</span>
        </form>
        """;

    private Markup Table(IEnumerable<StudyStatus> studies) => $"""
        <table class="list studies">
          <thead><tr>
            <th>Name</th><th>State</th><th>Progress</th><th class="number">Time left</th><th class="number">Elapsed</th>
            <th class="number">Core-hours</th><th class="number">Failed</th><th><span class="unseen">Actions</span></th>
          </tr></thead>
          <tbody>{Markup.Each(studies, Row)}</tbody>
        </table>
        """;

    private Markup Row(StudyStatus study) => $"""
        <tr id="study-{study.Id}">
          <th scope="row"><a href="/studies/{study.Id}">{study.Name}</a>
            <small>{study.Reason ?? study.Id} · {Widgets.Time(study.Submitted)}</small></th>
          <td>{Widgets.Badge(study.State)}</td>
          <td class="share"><div>{Widgets.Progress(study)}<span>{Wording.Percent(study.Done, study.Total, study.MayGrow)}</span></div></td>
          <td class="number" data-label="{(study.TimeLeft is null ? "" : "left")}">{Widgets.TimeLeft(study)}</td>
          <td class="number" data-label="{(study.Elapsed is null ? "" : "elapsed")}">{Widgets.Elapsed(study)}</td>
          <td class="number" data-label="{(study.Elapsed is null ? "" : "core-hours")}">{Widgets.CoreHours(study)}</td>
          <td class="number" data-label="failed">{study.Failures:N0}</td>
          <td class="controls">{(isCluster && HasEnded(study) ? DeleteButton(study) : Widgets.Controls(study))}</td>
        </tr>
        """;
}
