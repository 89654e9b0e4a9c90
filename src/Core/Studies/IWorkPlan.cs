namespace OtGof.Studies;

/// <summary>All that the engine needs of a study: what to simulate now, and what follows once that is stored.</summary>
internal interface IWorkPlan
{
    IReadOnlyList<Condition> Conditions { get; }

    /// <summary>The number of the round, from 1, as long as another may follow. It is 0 once the conditions are final.</summary>
    int OpenRound { get; }

    /// <summary>Says in a few numbers how this round differs from the first, for <see cref="At"/>.</summary>
    IReadOnlyList<int> Bookmark { get; }

    /// <summary>The plan of the round that the stored replicates have reached. Replicates beyond a round never affect it.</summary>
    IWorkPlan Advance(ReplicateStore store);

    /// <summary>The plan that gave the bookmark, for one who has the study but not its replicates.</summary>
    IWorkPlan At(IReadOnlyList<int> bookmark);
}
