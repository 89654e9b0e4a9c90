using OtGof.Coordinator.Studies;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Engine.Tests;

/// <summary>Studies without mathematics: the "file" lists each condition's replicates, and replicate r yields r and -r.</summary>
internal static class Toy
{
    public const int Version = 7;
    public const int Width = 2;

    public static StudySpec Spec(params int[] replicates) =>
        new() { Name = "toy", Source = string.Join(' ', replicates), NumericsVersion = Version };

    public static IReadOnlyList<Condition> Plan(StudySpec spec) =>
    [
        .. spec.Source.Split(' ').Select((count, index) =>
            new Condition($"c{index}", $"c{index}", $"condition {index}", int.Parse(count, null), Width, Cost: 0.01)),
    ];

    public static IWorkPlan Work(StudySpec spec) => new FixedPlan(Plan(spec));

    /// <summary>Every hundredth replicate fails.</summary>
    public static ReplicateBlock Compute(string definition, int first, int count)
    {
        var numbers = Enumerable.Range(first, count);
        return new ReplicateBlock(
            definition,
            first,
            count,
            [.. numbers.SelectMany(number => Fails(number) ? [double.NaN, double.NaN] : new double[] { number, -number })],
            [.. numbers.Where(Fails).Select(number => new ReplicateFailure(number, $"no fit for {number}"))]);
    }

    public static ShardKey Key(int first, int count, string condition = "c0") =>
        new() { StudyId = "s", ConditionId = condition, First = first, Count = count };

    public static ShardResult Result(ShardKey key, string node = "n", int thread = 0, double seconds = 1) => new()
    {
        Key = key,
        NodeId = node,
        Thread = thread,
        NumericsVersion = Version,
        Seconds = seconds,
        Block = Block.Of(Compute(key.ConditionId, key.First, key.Count)),
    };

    private static bool Fails(int replicate) => replicate % 100 == 99;
}
