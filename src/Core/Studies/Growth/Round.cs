using System.Collections.Immutable;

namespace OtGof.Studies.Growth;

/// <summary>What a study has gained since its file was read.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Added">The sample sizes that were added to curves, in the order of their coming.</param>
/// <param name="Counts">The replicates of the conditions that have grown, by their ids.</param>
internal sealed record Round(int Number, ImmutableList<(int Curve, int N)> Added, ImmutableDictionary<string, int> Counts)
{
    public static Round First { get; } = new(1, [], ImmutableDictionary<string, int>.Empty);

    /// <summary>The round after a finished one, from its rates alone. Null if they leave nothing to add.</summary>
    /// <remarks>Rounds are not stored but derived anew, so a change to these rules reopens studies that users have finished.</remarks>
    public Round? Next(StudyPlan plan, IReadOnlyList<CellResult> rows)
    {
        var rule = plan.Precision is { } precision ? new PrecisionRule(precision, plan.Replicates) : null;
        var grown = rule?.Grow(rows.Zip(plan.Evidence)) ?? [];

        // A curve takes its next step from settled rates, which saves it from chasing noise.
        bool IsGrowing(int row) =>
            rule?.IsMet(rows[row]) == false && plan.Evidence[row].Conditions.Any(condition => grown.ContainsKey(condition.Id));
        var growing = Enumerable.Range(0, rows.Count).Where(IsGrowing).Select(row => rows[row].Cell.Curve()).ToHashSet();
        var added = plan.Searches(rows).Index()
            .Where(search => !growing.Contains(search.Item.Cell))
            .SelectMany(search => search.Item.NextSizes().Select(n => (search.Index, n)))
            .Take(StudyLimits.Cells - rows.Count)
            .ToList();
        return grown.Count + added.Count == 0 ? null : new(Number + 1, Added.AddRange(added), Counts.SetItems(grown));
    }

    public Condition Resize(Condition condition) =>
        Counts.TryGetValue(condition.Id, out int count) ? condition with { Replicates = count } : condition;
}
