namespace OtGof.EndToEnd.Tests.Clusters;

/// <summary>Tests that run several processes take turns, or they would starve each other's heartbeats.</summary>
[CollectionDefinition(Name, DisableParallelization = true)]
public sealed class OneClusterAtATime
{
    public const string Name = "clusters";
}
