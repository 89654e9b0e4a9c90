using OtGof.Cli.Client;
using OtGof.Coordinator.Runs;
using OtGof.Coordinator.Service;
using OtGof.Protocol;
using OtGof.Studies;
using OtGof.Web.Api;

namespace OtGof.Cli.Studies;

/// <summary>A run's study on a cluster. Gives it what the checkpoint had at the start, and the checkpoint what it computes.</summary>
internal sealed class RemoteStudy(ApiClient client, StudyDocument status, LocalCoordinator local, ReplicateStore brought)
{
    // Even if all have failed with the longest reason, so many fit into one request.
    private const int MaxUploadReplicates = 1000;

    private readonly Dictionary<Origin, long> counts = [];

    // Which replicates the cluster has. The blocks hold no values.
    private ReplicateStore fetched = ReplicateStore.Empty;
    private int fetchedBlocks;
    private long offeredAtTotal = -1;

    public StudyDocument Status { get; private set; } = status;

    public string Id => Status.Id;

    public long CountOf(Origin origin) => counts.GetValueOrDefault(origin);

    /// <summary>A new study is paused, so that the cluster computes nothing that is about to be uploaded.</summary>
    public async Task StartAsync(CancellationToken cancellation)
    {
        await ExchangeAsync(cancellation);
        if (Status.State is "paused" or "stopped")
        {
            Status = await client.ControlAsync(Id, "resume", cancellation);
        }
    }

    public async Task<StudyDocument> SyncAsync(CancellationToken cancellation)
    {
        Status = await client.StatusAsync(Id, cancellation);
        await ExchangeAsync(cancellation);
        return Status;
    }

    /// <summary>Completes the checkpoint of a study that is done.</summary>
    public async Task FetchRestAsync(CancellationToken cancellation)
    {
        async Task<bool> IsCompleteAsync() => (await local.StatusAsync(cancellation)).State == StudyState.Done;
        await FetchAsync(cancellation);
        if (await IsCompleteAsync())
        {
            return;
        }

        // A journal that was restored from a backup has numbered its blocks anew.
        fetchedBlocks = 0;
        await FetchAsync(cancellation);
        if (!await IsCompleteAsync())
        {
            throw new IOException(
                $"The cluster has finished study {Id}, but plans it differently from this release. Install the same release on both.");
        }
    }

    // A total that has risen is a further round, which may need replicates that the cluster had no use for before.
    private async Task ExchangeAsync(CancellationToken cancellation)
    {
        if (Status.Done != counts.Values.Sum())
        {
            await FetchAsync(cancellation);
        }

        while (Status.Total != offeredAtTotal && Status.State is not ("done" or "cancelled"))
        {
            long total = Status.Total;
            await UploadAsync(cancellation);
            await FetchAsync(cancellation);
            offeredAtTotal = total;
        }
    }

    private async Task FetchAsync(CancellationToken cancellation)
    {
        for (bool more = true; more;)
        {
            var page = await client.BlocksAsync(Id, fetchedBlocks, cancellation);
            if (page.Blocks.Count > 0)
            {
                await local.ImportAsync(page.Blocks, cancellation);
            }

            foreach (var block in page.Blocks)
            {
                int fresh = fetched.Missing(block.ConditionId, block.First, block.End).Sum(gap => gap.Count);
                counts[block.Origin] = CountOf(block.Origin) + fresh;
                fetched = fetched.Add(new ReplicateBlock(block.ConditionId, block.First, block.Count, [], []));
            }

            fetchedBlocks = page.Next;
            more = page.Next < page.Total;
        }
    }

    private async Task UploadAsync(CancellationToken cancellation)
    {
        var batch = new Batch();
        int bytes = 0;
        foreach (var block in brought.Blocks.SelectMany(PartsToUpload))
        {
            if (bytes > 0 && bytes + block.CalculateSize() > Bounds.PageBytes)
            {
                Status = await client.UploadAsync(Id, batch, cancellation);
                batch = new Batch();
                bytes = 0;
            }

            batch.Blocks.Add(block);
            bytes += block.CalculateSize();
        }

        if (bytes > 0)
        {
            Status = await client.UploadAsync(Id, batch, cancellation);
        }
    }

    private IEnumerable<Block> PartsToUpload(ReplicateBlock block)
    {
        foreach (var (start, count) in fetched.Missing(block.ConditionId, block.First, block.End))
        {
            for (int done = 0; done < count; done += MaxUploadReplicates)
            {
                yield return Block.Of(block.Slice(start + done, Math.Min(MaxUploadReplicates, count - done)));
            }
        }
    }
}
