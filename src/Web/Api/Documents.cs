using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using OtGof.Coordinator.Service;

namespace OtGof.Web.Api;

// The API's JSON. It is promised to users, so it stands apart from the engine's types, which may change.

internal static class ApiJson
{
    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web) { NumberHandling = JsonNumberHandling.Strict, WriteIndented = true, NewLine = "\n" };
}

[Description("A study's progress. Replicates are counted over all its conditions, simulated nulls included.")]
internal sealed record StudyDocument(
    string Id,
    string Name,
    [property: Description("running, paused, stopped, cancelled or done")] string State,
    [property: Description("Why the study has stopped, or why it is not advancing.")] string? Reason,
    DateTimeOffset Submitted,
    long Done,
    long Total,
    [property: Description("The failed replicates among those done.")] long Failures,
    double ReplicatesPerSecond,
    double? SecondsLeft,
    [property: Description("The replicates among those done that came from other studies.")] long Reused,
    [property: Description("When it was done or cancelled.")] DateTimeOffset? Finished,
    [property: Description("From its submission until now, or until it last ran.")] double? ElapsedSeconds,
    [property: Description("The threads' time for the replicates that were computed for it.")] double CoreHours,
    [property: Description("The round, while later ones may add to total and secondsLeft; otherwise null.")] int? OpenRound = null)
{
    [JsonIgnore]
    public bool MayGrow => OpenRound is not null;

    public static StudyDocument Of(StudyStatus study) => new(
        study.Id, study.Name, Spelling.Of(study.State), study.Reason, study.Submitted, study.Done, study.Total, study.Failures,
        Math.Round(study.ReplicatesPerSecond, 2), study.TimeLeft is { } left ? Math.Ceiling(left.TotalSeconds) : null,
        study.Reused, study.Finished, study.Elapsed is { } elapsed ? Math.Round(Math.Max(elapsed.TotalSeconds, 0), 3) : null,
        Math.Round(study.CoreHours, 9), study.OpenRound);
}

[Description("A present member of the cluster, or a node that went in the last minutes.")]
internal sealed record MemberDocument(
    string Address,
    [property: Description("seed, coordinator or node")] string Role,
    [property: Description("joining, up, leaving, unreachable, lost or left")] string State,
    int Threads,
    int BusyThreads,
    double ReplicatesPerSecond,
    [property: Description("Why a node gets no work.")] string? Reason)
{
    public static MemberDocument Of(MemberView member) => new(
        member.Address, member.Role, member.State, member.Threads, member.BusyThreads,
        Math.Round(member.ReplicatesPerSecond, 2), member.Reason);
}

[Description("One thing that a study simulates many times. Conditions and replicates are numbered from 1.")]
internal sealed record ConditionDocument(
    int Condition,
    string Label,
    int Replicates,
    int Done,
    int Failures,
    [property: Description("The first 100 of the failures.")] IReadOnlyList<FailureDocument> FirstFailures);

internal sealed record FailureDocument(int Replicate, string Reason);

[Description("One replicate, computed again.")]
internal sealed record ReplayDocument(
    int Condition,
    string Label,
    int Replicate,
    [property: Description("As the condition stores them; empty if the replicate failed.")] IReadOnlyList<double?> Statistics,
    string? Failure,
    [property: Description("Whether the stored replicate agrees; null if none is stored yet.")] bool? MatchesStored,
    [property: Description("What scripts printed, with their warnings and tracebacks.")] string? Transcript = null);
