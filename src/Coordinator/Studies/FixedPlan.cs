using OtGof.Studies;

namespace OtGof.Coordinator.Studies;

/// <summary>A plan of a single round.</summary>
internal sealed record FixedPlan(IReadOnlyList<Condition> Conditions) : IWorkPlan
{
    /// <summary>For a study that is not to be worked on.</summary>
    public static FixedPlan Empty { get; } = new([]);

    public int OpenRound => 0;

    public IReadOnlyList<int> Bookmark => [];

    public IWorkPlan Advance(ReplicateStore store) => this;

    public IWorkPlan At(IReadOnlyList<int> bookmark) => this;
}
