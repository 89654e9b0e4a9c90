namespace OtGof.Studies.Growth;

/// <summary>The sample sizes that searches choose from. All prefer the same round steps, so that curves share their conditions.</summary>
internal static class SizeLadder
{
    private static readonly int[] StepsInADoubling = [4, 8, 16, 32, 64];

    /// <summary>The free size between two bounds that is nearest to the wanted one, on the coarsest ladder that has any.</summary>
    public static int? Nearest(double wanted, double min, double max, Func<int, bool> isFree) => StepsInADoubling
        .SelectMany(steps => Rungs(steps, min, max).OrderBy(n => Math.Abs(Math.Log(n / wanted))))
        .Where(isFree)
        .Select(n => (int?)n)
        .FirstOrDefault();

    private static IEnumerable<int> Rungs(int steps, double min, double max) => Enumerable.Range(steps, 20 * steps)
        .Select(step => (int)Math.Round(Math.Pow(2, (double)step / steps)))
        .SkipWhile(n => n < min)
        .TakeWhile(n => n <= max);
}
