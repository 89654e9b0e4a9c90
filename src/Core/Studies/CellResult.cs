namespace OtGof.Studies;

/// <summary>One row of a study's results. An estimate that does not apply, or has no replicates yet, is null.</summary>
internal sealed record CellResult(Cell Cell)
{
    /// <summary>The replicates behind the estimate, without the failed ones.</summary>
    public int? Replicates { get; init; }

    public int? Failures { get; init; }

    public double? Rate { get; init; }

    public double? Se { get; init; }

    public double? Lower { get; init; }

    public double? Upper { get; init; }

    /// <summary>The replicates that would give a plain share this interval. A simulated critical value makes them fewer.</summary>
    public double? EffectiveReplicates { get; init; }

    /// <summary>The study ended before the rate reached its precision.</summary>
    public bool IsAtCeiling { get; init; }

    /// <summary>Some data sets had ties that matter to the test, and its shared null has none.</summary>
    public bool HasUnmatchedTies { get; init; }

    public double? Critical { get; init; }

    public double? CriticalSe { get; init; }

    /// <summary>Failed fits among the null replicates.</summary>
    public long? NullFailures { get; init; }

    /// <summary>The p-value of the claim that the test holds its level here. Null if the study does not tell.</summary>
    public double? LevelPValue { get; init; }

    /// <summary>Why the cell has no estimate, such as a test that does not apply at this n, or why it is doubtful.</summary>
    public string? Note { get; init; }
}
