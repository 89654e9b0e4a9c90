using OtGof.Web.Api;
using OtGof.Coordinator.Service;
using OtGof.Reports.Text;

namespace OtGof.Web.Dashboard;

/// <summary>One study. Its progress is cheap and always fresh; its findings are costly, and throttled.</summary>
internal static class StudyProgress
{
    public static Markup Frame(StudyStatus study, string figures) => $"""
        <div data-live="/live/studies/{study.Id}">{Of(study)}</div>
        <nav class="downloads" aria-label="Downloads">
          <span class="quiet">Download</span>
          {Markup.Each(Download.Names, name => $"""<a href="/api/studies/{study.Id}/files/{name}" download>{name}</a>""")}
        </nav>
        <div data-live="/live/studies/{study.Id}/results?figures={Uri.EscapeDataString(figures)}">{Pieces.Waiting}</div>
        """;

    public static Markup Of(StudyStatus study) => $"""
        <div class="heading" id="heading">
          <div><h1>{study.Name}</h1><p class="quiet"><code>{study.Id}</code> · submitted {Pieces.Time(study.Submitted)}</p></div>
          {Pieces.Badge(study.State)}
          <div class="controls">{Pieces.Controls(study)}</div>
        </div>
        {Pieces.Progress(study)}
        <p class="notice {(study.State == StudyState.Stopped ? "bad" : "warn")}">{study.Reason}</p>
        <dl class="tiles">
          {Pieces.Tile("Progress", Wording.Percent(study.Done, study.Total), $"{study.Done:N0} of {study.Total:N0} replicates")}
          {Pieces.Tile("Time left", Pieces.TimeLeft(study), study.TimeLeft is null ? "" : "at the present speed")}
          {Pieces.Tile("Speed", study.State == StudyState.Running ? Wording.Speed(study.ReplicatesPerSecond) : "–", "replicates a second")}
          {(study.Failures == 0
              ? Pieces.Tile("Failed", "0", "replicates")
              : Pieces.Tile("Failed", $"{study.Failures:N0}", "left out of the rates", Tone.Warn))}
        </dl>
        """;
}
