using System.Collections.Immutable;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Studies;

/// <summary>A block as a study keeps it in memory.</summary>
internal sealed record Arrival(ReplicateBlock Replicates, Origin Origin, double Seconds)
{
    public Block ToBlock()
    {
        var block = Block.Of(Replicates);
        block.Origin = Origin;
        block.Seconds = Seconds;
        return block;
    }
}

/// <summary>A study's events folded together: all that the journal knows of it.</summary>
internal sealed record StudyRecord
{
    public static StudyRecord Empty { get; } = new();

    /// <summary>Null until the study is defined.</summary>
    public StudySpec? Spec { get; private init; }

    public PhaseChange Phase { get; private init; } = new();

    public ReplicateStore Store { get; private init; } = ReplicateStore.Empty;

    /// <summary>The blocks in the order of their arrival, so that a reader can ask for only those that are new to it.</summary>
    public ImmutableList<Arrival> Arrivals { get; private init; } = [];

    /// <summary>The size of the stored numbers.</summary>
    public long Bytes { get; private init; }

    /// <summary>How many of the replicates came from other studies.</summary>
    public long Reused { get; private init; }

    public double CoreSeconds { get; private init; }

    /// <summary>The time of the last event.</summary>
    public long UpdatedUnixMs { get; init; }

    public static StudyRecord Of(StudySnapshot snapshot)
    {
        var bare = new StudyRecord { Spec = snapshot.Spec, Phase = snapshot.Phase, UpdatedUnixMs = snapshot.UnixMs };
        return snapshot.Blocks.Aggregate(bare, (record, block) => record.With(block));
    }

    public StudySnapshot ToSnapshot() => new()
    {
        Spec = Spec,
        Phase = Phase,
        Blocks = { Arrivals.Select(arrival => arrival.ToBlock()) },
        UnixMs = UpdatedUnixMs,
    };

    public StudyRecord Apply(StudyEvent happened)
    {
        var next = happened.KindCase switch
        {
            // Replicates are filed by condition, so those of an earlier definition stay valid.
            StudyEvent.KindOneofCase.Defined => this with { Spec = happened.Defined, Phase = new() },
            StudyEvent.KindOneofCase.Stored => happened.Stored.Blocks.Aggregate(this, (record, block) => record.With(block)),
            StudyEvent.KindOneofCase.PhaseChanged when happened.PhaseChanged.Deleted => Empty,
            StudyEvent.KindOneofCase.PhaseChanged => this with { Phase = happened.PhaseChanged },
            _ => throw new InvalidDataException("an event is of a kind that this release does not know"),
        };
        return next with { UpdatedUnixMs = happened.UnixMs };
    }

    public StudyRecord With(Block block)
    {
        var replicates = block.ToReplicates();
        int reused = block.Origin == Origin.Reused
            ? Store.Missing(block.ConditionId, block.First, block.End).Sum(gap => gap.Count)
            : 0;
        return this with
        {
            Store = Store.Add(replicates),
            Arrivals = Arrivals.Add(new Arrival(replicates, block.Origin, block.Seconds)),
            Bytes = Bytes + ((long)block.Values.Count * sizeof(double)),
            Reused = Reused + reused,
            CoreSeconds = CoreSeconds + block.Seconds,
        };
    }

    /// <summary>The blocks that are <paramref name="wanted"/>, from arrival number <paramref name="skip"/> on.</summary>
    public BlockPage Page(int skip, long revision, Func<Arrival, bool> wanted)
    {
        var found = Enumerable.Range(skip, Math.Max(Arrivals.Count - skip, 0))
            .Where(index => wanted(Arrivals[index]))
            .Select(index => (Index: index, Block: Arrivals[index].ToBlock()));
        var page = Block.FirstPage(found, entry => entry.Block).ToList();
        return new BlockPage
        {
            Blocks = { page.Select(entry => entry.Block) },
            Total = Arrivals.Count,
            Next = page is [.., var last] ? last.Index + 1 : Arrivals.Count,
            Revision = revision,
        };
    }
}
