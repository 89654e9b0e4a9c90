using System.Collections.Immutable;
using Akka.Actor;
using Akka.Persistence;
using OtGof.Protocol;

namespace OtGof.Coordinator.Reuse;

/// <summary>Remembers which conditions each study holds. It is only a cache: a study that it lacks is woken and asked.</summary>
internal sealed class HoldingsIndex : ReceivePersistentActor
{
    private ImmutableDictionary<string, StudyHoldings> known = ImmutableDictionary<string, StudyHoldings>.Empty;

    public HoldingsIndex()
    {
        Recover<StudyHoldings>(Remember);
        Command<GetAll>(_ => Sender.Tell(known));
        Command<Put>(put => Persist(put.Holdings, Remember), put => put.IsLasting && IsNews(put.Holdings));
        Command<Put>(put => Remember(put.Holdings));
    }

    public override string PersistenceId => "index";

    private bool IsNews(StudyHoldings holdings) => !holdings.Equals(known.GetValueOrDefault(holdings.StudyId));

    private void Remember(StudyHoldings holdings) => known = known.SetItem(holdings.StudyId, holdings);

    internal sealed record GetAll;

    /// <summary>Only what <paramref name="IsLasting"/> is journalled.</summary>
    internal sealed record Put(StudyHoldings Holdings, bool IsLasting);
}
