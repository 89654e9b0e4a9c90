using System.Collections.Immutable;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Studies;

/// <summary>A study's events folded together: all that the journal knows of it.</summary>
internal sealed record StudyRecord
{
    public static StudyRecord Empty { get; } = new();

    /// <summary>Null until the study is defined.</summary>
    public StudySpec? Spec { get; private init; }

    public PhaseChange Phase { get; private init; } = new();

    public ReplicateStore Store { get; private init; } = ReplicateStore.Empty;

    /// <summary>The blocks in the order of their arrival, so that a reader can ask for only those that are new to it.</summary>
    public ImmutableList<ReplicateBlock> Arrivals { get; private init; } = [];

    /// <summary>The size of the stored numbers.</summary>
    public long Bytes { get; private init; }

    public static StudyRecord Of(StudySnapshot snapshot) =>
        snapshot.Blocks.Aggregate(new StudyRecord { Spec = snapshot.Spec, Phase = snapshot.Phase }, (record, block) => record.With(block));

    public StudySnapshot ToSnapshot() => new() { Spec = Spec, Phase = Phase, Blocks = { Arrivals.Select(Block.Of) } };

    public StudyRecord Apply(StudyEvent happened) => happened.KindCase switch
    {
        // Replicates are filed by condition, so those of an earlier definition stay valid.
        StudyEvent.KindOneofCase.Defined => this with { Spec = happened.Defined, Phase = new() },
        StudyEvent.KindOneofCase.Stored => happened.Stored.Blocks.Aggregate(this, (record, block) => record.With(block)),
        StudyEvent.KindOneofCase.PhaseChanged => this with { Phase = happened.PhaseChanged },
        _ => throw new InvalidDataException("an event is of a kind that this release does not know"),
    };

    public StudyRecord With(Block block)
    {
        var replicates = block.ToReplicates();
        return this with
        {
            Store = Store.Add(replicates),
            Arrivals = Arrivals.Add(replicates),
            Bytes = Bytes + ((long)block.Values.Count * sizeof(double)),
        };
    }
}
