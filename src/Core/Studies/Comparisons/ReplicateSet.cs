using System.Numerics;

namespace OtGof.Studies.Comparisons;

/// <summary>A set of replicates' numbers, one bit each, so that thousands of pairs of tests are compared in a moment.</summary>
internal sealed class ReplicateSet
{
    private readonly ulong[] words;

    public ReplicateSet(IReadOnlyCollection<int> replicates)
    {
        words = new ulong[replicates.Count == 0 ? 0 : (replicates.Max() / 64) + 1];
        foreach (int replicate in replicates)
        {
            words[replicate / 64] |= 1UL << (replicate % 64);
        }

        Count = replicates.Count;
    }

    private ReplicateSet(ulong[] words)
    {
        this.words = words;
        Count = CountShared(this);
    }

    public int Count { get; }

    public ReplicateSet Intersect(ReplicateSet other) => new([.. words.Zip(other.words, (first, second) => first & second)]);

    public int CountShared(ReplicateSet other)
    {
        int count = 0;
        for (int i = 0; i < Math.Min(words.Length, other.words.Length); i++)
        {
            count += BitOperations.PopCount(words[i] & other.words[i]);
        }

        return count;
    }
}
