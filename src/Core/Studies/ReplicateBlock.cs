namespace OtGof.Studies;

internal sealed record ReplicateFailure(int Replicate, string Reason);

/// <summary>The statistics of consecutive replicates of one condition, row by row. A failed replicate's row is NaN.</summary>
internal sealed record ReplicateBlock(string ConditionId, int First, int Count, double[] Values, IReadOnlyList<ReplicateFailure> Failures)
{
    public ScriptNotes Notes { get; init; } = ScriptNotes.None;

    public int End => First + Count;

    public int Width => Values.Length / Count;

    public ReadOnlySpan<double> Row(int replicate) => Values.AsSpan((replicate - First) * Width, Width);

    public ReplicateBlock Slice(int first, int count) => first == First && count == Count
        ? this
        : new(ConditionId, first, count, Values.AsSpan((first - First) * Width, count * Width).ToArray(),
            [.. Failures.Where(failure => failure.Replicate >= first && failure.Replicate < first + count)])
        {
            Notes = Notes.Within(first, first + count),
        };
}
