using OtGof.Reports.Text;
using OtGof.Web.Api;

namespace OtGof.Cli.Client;

/// <summary>Studies, members and failures as plain text. Callers pass it through <see cref="TerminalText"/>.</summary>
internal static class StatusText
{
    private const int ShownFailures = 5;

    public static string Line(StudyDocument study) =>
        $"{study.Name} is {study.State}: {study.Done:N0} of {Wording.Total(study.Total, study.MayGrow)} replicates"
        + (study.Reused > 0 ? $", {study.Reused:N0} reused" : "")
        + $"{(study.Failures > 0 ? $", {study.Failures:N0} failed" : "")}{TimeLeft(study)}. {study.Reason}".TrimEnd();

    public static string Times(StudyDocument study) =>
        $"Submitted {Date(study.Submitted)}{(study.Finished is { } end ? $", finished {Date(end)}" : "")}."
        + (study.ElapsedSeconds is null ? "" : $" Elapsed: {Duration(study.ElapsedSeconds)}. Core-hours: {CoreHours(study)}.");

    public static string TimeLeft(StudyDocument study) =>
        Duration(study.SecondsLeft) is [_, ..] left ? $", {(study.MayGrow ? "at least" : "about")} {left} left" : "";

    public static string Studies(IReadOnlyList<StudyDocument> studies) => studies.Count == 0
        ? "No study yet. Start one with 'otgof submit STUDY.toml'."
        : TextColumns.Align(
            ["study", "state", ">done", ">replicates", ">reused", ">failed", "submitted", ">elapsed", ">left", ">core-hours", "name"],
            studies.Select(study => (string[])[
                study.Id, study.State, Wording.Percent(study.Done, study.Total, study.MayGrow),
                Bound($"{study.Total:N0}", study), $"{study.Reused:N0}", $"{study.Failures:N0}", Date(study.Submitted),
                Duration(study.ElapsedSeconds), Bound(Duration(study.SecondsLeft), study), CoreHours(study),
                study.Reason is null ? study.Name : $"{study.Name} ({study.Reason})"]));

    public static string Members(IReadOnlyList<MemberDocument> members) => TextColumns.Align(
        ["member", "role", "state", ">threads", ">replicates/s", ""],
        members.Select(member => (string[])[
            member.Address, member.Role, member.State, member.Threads == 0 ? "" : $"{member.Threads}",
            member.Threads == 0 ? "" : Wording.Speed(member.ReplicatesPerSecond), member.Reason ?? ""]));

    public static string Conditions(IReadOnlyList<ConditionDocument> conditions) => TextColumns.Align(
        [">condition", ">done", ">of", ">failed", ""],
        conditions.Select(one => (string[])[
            $"{one.Condition}", $"{one.Done:N0}", $"{one.Replicates:N0}", $"{one.Failures:N0}", one.Label]));

    /// <summary>The first failures of each condition, and the command that replays one. Null if nothing failed.</summary>
    public static string? Failures(IReadOnlyList<ConditionDocument> conditions, string study)
    {
        var failed = conditions.Where(condition => condition.Failures > 0).ToList();
        var lines = failed.SelectMany(condition => condition.FirstFailures.Take(ShownFailures)
            .Select(failure => $"  replicate {failure.Replicate}: {failure.Reason}")
            .Prepend($"Condition {condition.Condition} ({condition.Label}): {condition.Failures:N0} failed"));
        return failed is [var first, ..]
            ? $"{string.Join('\n', lines)}\n\nTo look into one: otgof replay {study} --condition {first.Condition} "
                + $"--replicate {first.FirstFailures[0].Replicate} --data replicate.csv"
            : null;
    }

    private static string Duration(double? seconds) => seconds is { } known ? Wording.Duration(TimeSpan.FromSeconds(known)) : "";

    private static string Bound(string figure, StudyDocument study) => study.MayGrow && figure is not "" ? $"≥ {figure}" : figure;

    private static string Date(DateTimeOffset moment) => $"{moment.ToLocalTime():yyyy-MM-dd HH:mm}";

    // Release 0.1.0 recorded neither.
    private static string CoreHours(StudyDocument study) => study.ElapsedSeconds is null ? "" : Wording.CoreHours(study.CoreHours);
}
