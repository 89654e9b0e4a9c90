namespace OtGof.Studies;

internal static class Rounds
{
    /// <summary>The plan of the round that the stored replicates have reached. A study of a fixed size has one round.</summary>
    public static StudyPlan Advance(this StudyPlan plan, ReplicateStore store) => plan;
}
