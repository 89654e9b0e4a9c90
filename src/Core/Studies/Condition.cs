namespace OtGof.Studies;

/// <summary>One thing to simulate many times. Each replicate yields <paramref name="Width"/> numbers.</summary>
/// <param name="Id">A hash of the definition. Stored replicates are filed under it, whichever study file asked for them.</param>
/// <param name="Definition">All that a worker needs, as canonical text of at most 100,000 bytes.</param>
/// <param name="Label">A short description for people.</param>
/// <param name="Replicates">How many the plan needs, numbered from 0 here and from 1 wherever users see them.</param>
/// <param name="Width">The number of statistics in one replicate.</param>
/// <param name="Cost">A rough guess of the seconds that one replicate takes, until it has been measured.</param>
internal sealed record Condition(string Id, string Definition, string Label, int Replicates, int Width, double Cost);
