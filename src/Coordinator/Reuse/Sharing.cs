using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using OtGof.Coordinator.Studies;
using OtGof.Protocol;

namespace OtGof.Coordinator.Reuse;

/// <summary>What one study passes on to others: every replicate that the cluster itself has computed.</summary>
internal static class Sharing
{
    /// <summary>Keeps the index small. Two ids with one fingerprint cost only a needless question.</summary>
    public static ulong Fingerprint(string conditionId) =>
        BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(conditionId)));

    public static StudyHoldings HoldingsOf(string studyId, StudyRecord record, long revision)
    {
        var holdings = new StudyHoldings { StudyId = studyId, Revision = revision, NumericsVersion = record.Spec!.NumericsVersion };
        foreach (var condition in record.Arrivals.Where(IsShared).GroupBy(arrival => arrival.Replicates.ConditionId))
        {
            holdings.Ends[Fingerprint(condition.Key)] = condition.Max(arrival => arrival.Replicates.End);
        }

        return holdings;
    }

    public static BlockPage Page(StudyRecord record, ShareBlocks query, long revision)
    {
        var gapsOf = query.Gaps.ToLookup(gap => gap.ConditionId);
        bool FillsAGap(Arrival arrival) => gapsOf[arrival.Replicates.ConditionId]
            .Any(gap => gap.First < arrival.Replicates.End && arrival.Replicates.First < gap.First + gap.Count);
        return record.Page(query.Skip, revision, arrival => IsShared(arrival) && FillsAGap(arrival));
    }

    private static bool IsShared(Arrival arrival) => arrival.Origin != Origin.Uploaded;
}
