using OtGof.Randomness;
using OtGof.Studies;

namespace OtGof.Tests.Studies;

public sealed class ScriptNotesTests
{
    [Fact]
    public void Counts_are_exact_however_shards_overlap_and_whatever_lies_beyond_the_plan()
    {
        const int Computed = 60, Planned = 50;
        var condition = new Condition("c", "", "", Planned, 1, 1);
        for (int seed = 0; seed < 100; seed++)
        {
            var random = RandomStream.FromSeed(seed);
            var warned = Enumerable.Range(0, 2 * Computed)
                .Select(_ => (Text: $"{(char)('a' + random.NextIndex(8))}", Replicate: random.NextIndex(Planned)))
                .Append((Text: "a", Replicate: Computed - 1))
                .Distinct()
                .ToList();
            ReplicateBlock Shard(int first, int count)
            {
                var own = warned.Where(one => one.Replicate >= first && one.Replicate < first + count);
                var notes = ScriptNotes.Of(["R 4"], own.Select(one => new ReplicateWarning(one.Text, [one.Replicate])));
                return new("c", first, count, new double[count], []) { Notes = notes };
            }

            var store = ReplicateStore.Empty;
            while (store.Missing("c", 0, Computed).Any())
            {
                int first = random.NextIndex(Computed);
                store = store.Add(Shard(first, 1 + random.NextIndex(Computed - first)));
            }

            var expected = warned.Where(one => one.Replicate < Planned).CountBy(one => one.Text).OrderBy(kind => kind.Key).Take(5);
            var counted = ScriptNotes.Of([condition], store).Warnings.Select(one => KeyValuePair.Create(one.Text, one.Replicates.Length));
            Assert.Equal(expected, counted);
        }
    }
}
