namespace OtGof.Coordinator.Service;

internal enum StudyState
{
    Running,
    Paused,

    /// <summary>Given up by the engine, for the reason in <see cref="StudyStatus.Reason"/>.</summary>
    Stopped,
    Cancelled,
    Done,
}

/// <summary>A study's progress. Replicates are counted over all conditions, simulated nulls included, once they are journalled.</summary>
internal sealed record StudyStatus
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required StudyState State { get; init; }

    /// <summary>Why the study has stopped, or why a running one is not advancing.</summary>
    public string? Reason { get; init; }

    public required DateTimeOffset Submitted { get; init; }

    public required long Done { get; init; }

    public required long Total { get; init; }

    /// <summary>The round's number while later ones may follow. The total and the time left are then lower bounds.</summary>
    public int? OpenRound { get; init; }

    public bool MayGrow => OpenRound is not null;

    /// <summary>The failed replicates among those done.</summary>
    public long Failures { get; init; }

    /// <summary>The replicates among those done that came from other studies.</summary>
    public long Reused { get; init; }

    /// <summary>When it was done or cancelled, if that is known.</summary>
    public DateTimeOffset? Finished { get; init; }

    /// <summary>From its submission until now, or until it last ran.</summary>
    public TimeSpan? Elapsed { get; init; }

    /// <summary>The threads' time for the replicates that were computed for this study.</summary>
    public double CoreHours { get; init; }

    public double ReplicatesPerSecond { get; init; }

    /// <summary>Null unless the study is running and its cost has been measured.</summary>
    public TimeSpan? TimeLeft { get; init; }
}
