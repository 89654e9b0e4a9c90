using OtGof.Coordinator.Service;
using OtGof.Reports.Text;

namespace OtGof.Web.Dashboard;

internal enum Tone
{
    Plain,
    Busy,
    Good,
    Warn,
    Bad,
}

/// <summary>The small parts that several pages share. A tone always comes with a word and a sign, never as a colour alone.</summary>
internal static class Widgets
{
    public static Markup Waiting => $"""<p class="quiet waiting">Loading…</p>""";

    public static Markup Aside(string text) => $"""<p class="quiet">{text}</p>""";

    public static Markup Badge(string word, Tone tone) => $"""<span class="badge {Spelling.Of(tone)}">{word}</span>""";

    public static Markup Badge(StudyState state) => Badge(Spelling.Of(state), state switch
    {
        StudyState.Running => Tone.Busy,
        StudyState.Done => Tone.Good,
        StudyState.Paused => Tone.Warn,
        StudyState.Stopped => Tone.Bad,
        _ => Tone.Plain,
    });

    public static Markup Tile(string label, string value, string note, Tone tone = Tone.Plain) =>
        $"""<div class="card tile {Spelling.Of(tone)}"><dt>{label}</dt><dd class="value">{value}</dd><dd class="quiet">{note}</dd></div>""";

    public static Markup Progress(StudyStatus study) => $"""
        <progress class="{Spelling.Of(study.State)}" max="{study.Total}" value="{study.Done}" aria-label="Replicates done"></progress>
        """;

    public static string TimeLeft(StudyStatus study) =>
        study.TimeLeft is { } left ? (study.MayGrow ? "≥ " : "") + Wording.Duration(left) : "–";

    public static string Elapsed(StudyStatus study) => study.Elapsed is { } elapsed ? Wording.Duration(elapsed) : "–";

    public static string CoreHours(StudyStatus study) => study.Elapsed is null ? "–" : Wording.CoreHours(study.CoreHours);

    /// <summary>The script rewrites it in the reader's own time zone.</summary>
    public static Markup Time(DateTimeOffset moment) =>
        $"""<time datetime="{moment:yyyy-MM-ddTHH:mm:ssK}">{moment.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC</time>""";

    public static Markup Command(string line) => $"""<pre class="command" tabindex="0"><code>{line}</code></pre>""";

    // Pause and Resume are one element, so that it keeps the focus when it turns into the other.
    public static Markup Controls(StudyStatus study)
    {
        var (action, word) = study.State == StudyState.Running ? ("pause", "Pause") : ("resume", "Resume");
        return Markup.If(study.State is not (StudyState.Done or StudyState.Cancelled), $"""
            <button data-post="/api/studies/{study.Id}/{action}" aria-label="{word} {study.Name}">{word}</button>
            <button data-post="/api/studies/{study.Id}/cancel" aria-label="Cancel {study.Name}"
              data-confirm="Cancel “{study.Name}” for good? Its partial results stay.">Cancel</button>
            """);
    }
}
