using OtGof.Coordinator.Studies;
using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Service;

/// <summary>Local copies of the studies that are being watched, so that a poll fetches only the blocks that are new.</summary>
internal sealed class StudyCopies(EngineLink link, Catalog catalog)
{
    private static readonly TimeSpan Stay = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, Copy> copies = [];

    public async Task<StudyData> ReadAsync(StudySummary latest, CancellationToken cancellation)
    {
        // A study that is deleted and submitted again has the same id.
        string key = $"{latest.StudyId} {latest.SubmittedUnixMs}";
        var copy = Find(key) ?? Keep(key, await BeginAsync(latest.StudyId, cancellation));
        for (bool more = copy.Revision < latest.Revision; more;)
        {
            var page = await link.AskStudyAsync<BlockPage>(new ReadBlocks { StudyId = latest.StudyId, Skip = copy.Blocks }, cancellation);
            var store = page.Blocks.Aggregate(copy.Data.Store, (store, block) => store.Add(block.ToReplicates()));
            int blocks = copy.Blocks + page.Blocks.Count;
            more = blocks < page.Total;

            // Kept page by page, so that a caller who gives up on a large study has not waited in vain.
            copy = Keep(key, new Copy(new(copy.Data.Plan.Advance(store), store), blocks, more ? copy.Revision : page.Revision));
        }

        return copy.Data;
    }

    private async Task<Copy> BeginAsync(string id, CancellationToken cancellation)
    {
        var outline = await link.AskStudyAsync<Outline>(new GetOutline { StudyId = id }, cancellation);
        return new Copy(new StudyData(StudySpecs.PlanOf(outline.Spec, catalog), ReplicateStore.Empty), Blocks: 0, Revision: 0);
    }

    private Copy? Find(string key)
    {
        lock (copies)
        {
            return copies.TryGetValue(key, out var copy) ? copies[key] = copy with { Used = Environment.TickCount64 } : null;
        }
    }

    private Copy Keep(string key, Copy copy)
    {
        lock (copies)
        {
            if (!copies.ContainsKey(key))
            {
                _ = ForgetWhenUnusedAsync(key);
            }

            return copies[key] = copy;
        }
    }

    private async Task ForgetWhenUnusedAsync(string key)
    {
        while (true)
        {
            await Task.Delay(Stay);
            lock (copies)
            {
                if (Environment.TickCount64 - copies[key].Used >= Stay.TotalMilliseconds)
                {
                    copies.Remove(key);
                    return;
                }
            }
        }
    }

    private sealed record Copy(StudyData Data, int Blocks, long Revision)
    {
        public long Used { get; init; } = Environment.TickCount64;
    }
}
