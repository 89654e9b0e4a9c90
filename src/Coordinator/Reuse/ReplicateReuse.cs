using System.Collections.Immutable;
using Akka.Actor;
using OtGof.Coordinator.Service;
using OtGof.Protocol;
using OtGof.Studies;
using Gap = OtGof.Protocol.Outline.Types.Gap;

namespace OtGof.Coordinator.Reuse;

/// <summary>The replicates that a study was given, and its <paramref name="Summary"/> afterwards if there were any.</summary>
internal sealed record ReuseOutcome(string StudyId, IReadOnlyList<ShardKey> Added, StudySummary? Summary, bool IsComplete = true);

/// <summary>
/// Fills a study's gaps with copies of other studies' replicates. Each study so stays whole in itself, and any can be deleted.
/// </summary>
internal sealed class ReplicateReuse(IActorRef studies, IActorRef index)
{
    private readonly EngineLink link = new(TimeSpan.FromMinutes(1)) { Actors = new EngineActors(index, studies) };

    /// <summary>Runs off the caller's thread, and fails if the study itself does not answer.</summary>
    public Task<ReuseOutcome> FillAsync(Outline outline, IReadOnlyList<StudySummary> others) => Task.Run(async () =>
    {
        var search = new Search(outline);
        var indexed = await AskIndexAsync();
        foreach (var other in others.OrderByDescending(other => other.Done).TakeWhile(_ => search.HasGaps))
        {
            var holdings = indexed.GetValueOrDefault(other.StudyId);
            if (holdings is null || holdings.Revision < other.Revision)
            {
                holdings = await RefreshAsync(other);
            }

            if (search.GapsWithin(holdings) is [_, ..] gaps)
            {
                await CopyAsync(other.StudyId, gaps, search);
            }
        }

        return new ReuseOutcome(search.StudyId, search.Added, search.Summary);
    });

    // What cannot be read is computed again: one damaged study must not hold up all later ones.
    private static async Task<T?> OrNullAsync<T>(Task<T> answer) where T : class
    {
        try
        {
            return await answer;
        }
        catch (EngineUnavailableException)
        {
            return null;
        }
    }

    private async Task<ImmutableDictionary<string, StudyHoldings>> AskIndexAsync()
    {
        var answer = link.AskDispatcherAsync<ImmutableDictionary<string, StudyHoldings>>(new HoldingsIndex.GetAll(), default);
        return await OrNullAsync(answer) ?? ImmutableDictionary<string, StudyHoldings>.Empty;
    }

    private async Task<StudyHoldings> RefreshAsync(StudySummary study)
    {
        var answer = await OrNullAsync(link.AskStudyAsync<StudyHoldings>(new GetHoldings { StudyId = study.StudyId }, default));
        var holdings = answer ?? new StudyHoldings { StudyId = study.StudyId, Revision = study.Revision };
        index.Tell(new HoldingsIndex.Put(holdings, IsLasting: answer is not null && study.Phase != Phase.Running));
        return holdings;
    }

    private async Task CopyAsync(string source, List<Gap> gaps, Search search)
    {
        var query = new ShareBlocks { StudyId = source, Gaps = { gaps } };
        while (await OrNullAsync(link.AskStudyAsync<BlockPage>(query, default)) is { Blocks.Count: > 0 } page)
        {
            var add = new AddBlocks { StudyId = search.StudyId, Blocks = { page.Blocks.SelectMany(search.Take) } };
            if (add.Blocks.Count > 0)
            {
                search.Summary = await link.AskStudyAsync<StudySummary>(add, default);
            }

            query = new ShareBlocks(query) { Skip = page.Next };
        }
    }

    /// <summary>One study's gaps, as they shrink.</summary>
    private sealed class Search(Outline outline)
    {
        private readonly ILookup<string, Gap> gapsOf = outline.Gaps.ToLookup(gap => gap.ConditionId);
        private readonly Dictionary<string, ulong> fingerprints =
            outline.Gaps.Select(gap => gap.ConditionId).Distinct().ToDictionary(id => id, Sharing.Fingerprint);

        // Only which replicates were found matters here, so the blocks hold no values.
        private ReplicateStore found = ReplicateStore.Empty;
        private long missing = outline.Gaps.Sum(gap => (long)gap.Count);

        public string StudyId => outline.Summary.StudyId;

        public bool HasGaps => missing > 0;

        public List<ShardKey> Added { get; } = [];

        public StudySummary? Summary { get; set; }

        public List<Gap> GapsWithin(StudyHoldings holdings)
        {
            if (holdings.NumericsVersion != outline.Spec.NumericsVersion)
            {
                return [];
            }

            int EndOf(string conditionId) => holdings.Ends.GetValueOrDefault(fingerprints[conditionId]);
            return [.. fingerprints.Keys.SelectMany(id => Unfilled(id, 0, EndOf(id))).Take(Bounds.Gaps)];
        }

        /// <summary>The parts of the block that fill gaps, which then count as filled.</summary>
        public List<Block> Take(Block block)
        {
            List<Block> parts = [];
            foreach (var gap in Unfilled(block.ConditionId, block.First, block.End).ToList())
            {
                parts.Add(block.Slice(gap.First, gap.First + gap.Count, Origin.Reused));
                Added.Add(new ShardKey { StudyId = StudyId, ConditionId = gap.ConditionId, First = gap.First, Count = gap.Count });
                found = found.Add(new ReplicateBlock(gap.ConditionId, gap.First, gap.Count, [], []));
                missing -= gap.Count;
            }

            return parts;
        }

        private IEnumerable<Gap> Unfilled(string conditionId, int first, int end) => gapsOf[conditionId]
            .Where(gap => gap.First < end && first < gap.First + gap.Count)
            .SelectMany(gap => found.Missing(conditionId, Math.Max(gap.First, first), Math.Min(gap.First + gap.Count, end)))
            .Select(run => new Gap { ConditionId = conditionId, First = run.First, Count = run.Count });
    }
}
