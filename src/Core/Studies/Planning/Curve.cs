using System.Collections.Concurrent;

namespace OtGof.Studies.Planning;

/// <summary>One test on one pair of models, as a function of n.</summary>
/// <param name="cell">Its cell without n.</param>
/// <param name="obeysNull">Whether its rates are certain to be levels. A plug-in's test may state no null.</param>
/// <param name="plan">Plans its cell at an n, or gives null where the test does not apply.</param>
internal sealed class Curve(Cell cell, bool obeysNull, Func<int, PlannedCell?> plan)
{
    private readonly ConcurrentDictionary<int, PlannedCell?> planned = [];

    public Cell Cell => cell;

    public bool ObeysNull => obeysNull;

    public PlannedCell? At(int n) => planned.GetOrAdd(n, plan);
}
