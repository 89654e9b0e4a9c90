namespace OtGof.Tables;

/// <summary>A run of lines that are neither data nor the header.</summary>
/// <param name="First">The first line, or row of a sheet, counted from 1.</param>
/// <param name="Last">The last one.</param>
/// <param name="Reason">What they were taken for.</param>
internal sealed record PassedOver(int First, int Last, string Reason)
{
    public const string Empty = "empty", Skipped = "skipped";

    /// <summary>The lines are not empty, and the user did not ask to skip them.</summary>
    public bool MayHoldData => Reason is not (Empty or Skipped);

    public IEnumerable<int> Lines => Enumerable.Range(First, Last - First + 1);

    /// <summary>As in "lines 1-2 (above the table); line 9 (comment)".</summary>
    public static string Describe(IEnumerable<PassedOver> runs) => string.Join("; ", runs.GroupBy(run => run.Reason).Select(same =>
    {
        string[] spans = [.. same.Select(run => run.First == run.Last ? $"{run.First}" : $"{run.First}-{run.Last}")];
        bool isOne = spans.Length == 1 && same.First().First == same.First().Last;
        return $"{(isOne ? "line" : "lines")} {Abridged.List(spans)} ({same.Key})";
    }));
}
