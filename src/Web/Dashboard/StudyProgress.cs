using OtGof.Coordinator.Service;
using OtGof.Reports.Text;
using OtGof.Web.Api;

namespace OtGof.Web.Dashboard;

/// <summary>One study. Its progress is cheap and always fresh; its findings are costly, and throttled.</summary>
internal static class StudyProgress
{
    public static Markup Frame(StudyStatus study, FindingsChoice choice) => $"""
        <div data-live="/live/studies/{study.Id}">{Of(study)}</div>
        <nav class="downloads" aria-label="Downloads">
          <span class="quiet">Download</span>
          {Markup.Each(Download.Names, name => $"""<a href="/api/studies/{study.Id}/files/{name}" download>{name}</a>""")}
        </nav>
        <div data-live="/live/studies/{study.Id}/results{choice.Query}">{Widgets.Waiting}</div>
        """;

    public static Markup Of(StudyStatus study) => $"""
        <div class="heading" id="heading">
          <div><h1>{study.Name}</h1><p class="quiet"><code>{study.Id}</code> · {Facts(study)}</p></div>
          {Widgets.Badge(study.State)}
          <div class="controls">{Widgets.Controls(study)}</div>
        </div>
        {Widgets.Progress(study)}
        <p class="notice {(study.State == StudyState.Stopped ? "bad" : "warn")}">{study.Reason}</p>
        <dl class="tiles">
          {Progress(study)}
          {Widgets.Tile("Time left", Widgets.TimeLeft(study), study.TimeLeft is null ? "" : Basis(study))}
          {Widgets.Tile("Speed", study.State == StudyState.Running ? Wording.Speed(study.ReplicatesPerSecond) : "–", "replicates a second")}
          {(study.Failures == 0
              ? Widgets.Tile("Failed", "0", "replicates")
              : Widgets.Tile("Failed", $"{study.Failures:N0}", "left out of the rates", Tone.Warn))}
        </dl>
        """;

    private static Markup Progress(StudyStatus study) => Widgets.Tile(
        study.MayGrow ? $"Progress, round {study.OpenRound}" : "Progress",
        Wording.Percent(study.Done, study.Total, study.MayGrow),
        $"{study.Done:N0} of {Wording.Replicates(study.Total, study.MayGrow)}");

    private static string Basis(StudyStatus study) => study.MayGrow ? "more rounds may follow" : "at the present speed";

    private static Markup Facts(StudyStatus study) => $"""
        submitted {Widgets.Time(study.Submitted)}
        {Markup.If(study.Finished is not null, $"· finished {Widgets.Time(study.Finished.GetValueOrDefault())}")}
        {Markup.If(study.Elapsed is not null, $"· {Widgets.Elapsed(study)} elapsed · {Widgets.CoreHours(study)} core-hours")}
        {Markup.If(study.Reused > 0, $"· {Numbers.Count(study.Reused, "replicate")} reused")}
        """;
}
