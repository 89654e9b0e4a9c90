using OtGof.Numerics;
using OtGof.Studies.Planning;

namespace OtGof.Studies.Growth;

/// <summary>
/// The search for the n at which a curve reaches a power. It keeps no state: the rates so far decide which sizes come next.
/// It steps up or down until the power is bracketed, and then adds sizes on both sides until the crossing is known well enough.
/// </summary>
internal sealed class SampleSizeSearch
{
    private const double Tolerance = 1.05;
    private const int MaxAdded = 40, MaxInARound = 4;

    // Factors on n: the largest step, the reach of the fitted line, and how far from the crossing a new size tells most.
    private const double LargestStep = 4, Window = 1.5, Flank = 1.18;

    // A curve is given up only this near to the largest n, since a conservative test may gain its power late.
    private const double LongestForecast = 8;

    private const string AtLimits = "the search came to the limits of a study";

    private readonly Curve curve;
    private readonly double power;
    private readonly int maxN;
    private readonly List<CellResult> tried, points;
    private readonly CellResult? below, above;

    public SampleSizeSearch(Curve curve, IEnumerable<CellResult> rows, double power, int maxN)
    {
        this.curve = curve;
        this.power = power;
        this.maxN = maxN;
        tried = [.. rows.DistinctBy(SizeOf).OrderBy(SizeOf)];
        points = tried.FindAll(row => row.Rate is not null);

        // The last crossing counts, because a liberal test may also reject often in very small samples.
        int last = points.FindLastIndex(point => point.Rate < power);
        below = points.ElementAtOrDefault(last);
        above = points.ElementAtOrDefault(last + 1);
    }

    public Cell Cell => curve.Cell;

    /// <summary>Empty once the search has ended.</summary>
    public IReadOnlyList<int> NextSizes()
    {
        int room = MaxAdded - tried.Count(row => row.Cell.IsAdded);
        if (curve.ObeysNull || points.Count == 0 || room <= 0)
        {
            return [];
        }

        IEnumerable<int?> sizes = above is null ? [StepUp(below!)] : below is null ? [StepDown(above)] : Refine(below, above);
        return [.. sizes.OfType<int>().Take(room)];
    }

    public SampleSize Answer(bool isPartial)
    {
        if (curve.ObeysNull)
        {
            return new(Cell) { ObeysNull = true, Remark = "Out of reach: the data obeys the null, so the rate is a level at any n." };
        }

        var size = points.Count == 0 ? new(Cell) { Remark = tried[^1].Note ?? "Every replicate failed." }
            : above is null ? new(Cell) { Remark = OutOfReach(below!) }
            : below is null ? AtSmallest(above)
            : Bracketed(below, above);
        var nearest = size.N is { } n && !Cell.IsLevel ? points.MinBy(point => Math.Abs(Math.Log(SizeOf(point) / (double)n))) : null;
        size = size with { LevelPValue = nearest?.LevelPValue };
        if (!isPartial)
        {
            return size;
        }

        // Until the power is bracketed, the sizes tried so far say nothing of the answer.
        return (below is null ? new(Cell) : size) with { Remark = "The search has not finished." };
    }

    private static int SizeOf(CellResult row) => row.Cell.N!.Value;

    private static int Whole(double n) => (int)Math.Clamp(Math.Ceiling(n), 1, int.MaxValue);

    // Sizes are whole numbers, so a small one may be off by one.
    private static bool IsKnown(Crossing? crossing) => crossing?.Interval is var (lower, upper)
        && (upper <= lower * Tolerance * Tolerance || upper - lower <= 1);

    private int? StepUp(CellResult last)
    {
        int n = SizeOf(last);
        if (IsHopeless(last) || tried[^1] != last)
        {
            return null;
        }

        double wanted = Extrapolated(last) * Flank;
        bool endsAtLargest = wanted >= maxN && IsFree(maxN);
        return endsAtLargest ? maxN : Free(wanted, Math.Max(n + 1, n * Tolerance), maxN) ?? (IsFree(maxN) ? maxN : null);
    }

    private int? StepDown(CellResult first)
    {
        int failed = tried.Select(SizeOf).LastOrDefault(n => n < SizeOf(first));
        return Free(Extrapolated(first) / Flank, failed + 1, SizeOf(first) - 1);
    }

    // The normal score of a power rises from that of α about as √n does.
    private double Extrapolated(CellResult point)
    {
        double factor = Math.Pow(RiseTo(NormalLaw.Quantile(power)) / Math.Max(1e-9, RiseTo(ProbitLine.ScoreOf(point))), 2);
        return SizeOf(point) * Math.Clamp(factor, Flank / LargestStep, LargestStep / Flank);
    }

    // Even from the top of its interval, and rising as n and not as √n, the power would fall short at the largest n.
    private bool IsHopeless(CellResult last)
    {
        double factor = (double)maxN / SizeOf(last);
        return factor <= LongestForecast && RiseTo(NormalLaw.Quantile(last.Upper!.Value)) * factor < RiseTo(NormalLaw.Quantile(power));
    }

    private double RiseTo(double score) => score - NormalLaw.Quantile(Cell.Alpha);

    private List<int?> Refine(CellResult low, CellResult high)
    {
        var (centre, near, crossing) = Locate(low, high);
        if (near.Count == 0)
        {
            return [Free(centre, centre / Window, centre * Window)];
        }

        if (IsKnown(crossing))
        {
            return [];
        }

        // The interval narrows as the root of the number of points, and most where they balance about the crossing.
        double excess = crossing?.Interval is var (lower, upper) ? Math.Log(upper / lower) / Math.Log(Tolerance * Tolerance) : 1;
        int quarter = near.Count / 4;
        int count = (int)Math.Clamp(near.Count * ((excess * excess) - 1), Math.Max(1, quarter), Math.Max(MaxInARound, quarter));
        List<int> sizes = [.. near.Select(SizeOf)];
        for (int i = 0; i < count; i++)
        {
            bool upward = sizes.TrueForAll(n => n < centre) || (sizes.Exists(n => n < centre) && sizes.Sum(n => Math.Log(n / centre)) < 0);
            if ((Beside(centre, upward, sizes) ?? Beside(centre, !upward, sizes)) is { } size)
            {
                sizes.Add(size);
            }
        }

        return [.. sizes.Skip(near.Count)];
    }

    private int? Beside(double centre, bool upward, List<int> taken) => upward
        ? Free(centre * Flank, centre, centre * Window, taken)
        : Free(centre / Flank, centre / Window, centre, taken);

    // Interpolates in the bracket, and then twice fits the line to the points around the estimate so far.
    private (double Centre, List<CellResult> Near, Crossing? Crossing) Locate(CellResult low, CellResult high)
    {
        double share = (NormalLaw.Quantile(power) - ProbitLine.ScoreOf(low)) / (ProbitLine.ScoreOf(high) - ProbitLine.ScoreOf(low));
        double root = double.Lerp(Math.Sqrt(SizeOf(low)), Math.Sqrt(SizeOf(high)), double.IsFinite(share) ? Math.Clamp(share, 0, 1) : 0.5);
        var first = FitAround(Math.Clamp(root * root, SizeOf(low) + 0.01, SizeOf(high)));
        bool staysNear = first.Crossing is { } crossing && crossing.N > SizeOf(first.Near[0]) && crossing.N <= SizeOf(first.Near[^1]);
        return staysNear ? FitAround(first.Crossing!.N) : first;
    }

    private (double Centre, List<CellResult> Near, Crossing? Crossing) FitAround(double centre)
    {
        double min = Math.Min(centre / Window, centre - 1), max = (centre * Window) + 1;
        var near = points.FindAll(point => SizeOf(point) >= min && SizeOf(point) <= max);
        bool straddles = near.Count > 1 && SizeOf(near[0]) < centre && SizeOf(near[^1]) >= centre;
        return (centre, near, straddles ? ProbitLine.Solve(near, power) : null);
    }

    private int? Free(double wanted, double min, double max, List<int>? taken = null) =>
        SizeLadder.Nearest(wanted, min, Math.Min(max, maxN), n => taken?.Contains(n) != true && IsFree(n));

    private bool IsFree(int n) => !tried.Exists(row => SizeOf(row) == n) && curve.At(n) is not null;

    private string OutOfReach(CellResult last)
    {
        string reason = tried[^1] != last ? $"and there is no rate at n = {SizeOf(tried[^1])}"
            : SizeOf(last) == maxN ? "which is max_n"
            : IsHopeless(last) ? $"too low to reach {100 * power:0.#}% by max_n = {maxN}"
            : StepUp(last) is null ? "and the test takes no larger samples"
            : $"where {AtLimits}";
        return $"Out of reach: the power is {100 * last.Rate:0.0}% at n = {SizeOf(last)}, {reason}.";
    }

    private SampleSize AtSmallest(CellResult first)
    {
        var size = new SampleSize(Cell) { Upper = SurelyEnough() };
        return StepDown(first) is null
            ? size with { N = SizeOf(first), Lower = SizeOf(first), Remark = "The power is reached at the smallest n that gives a rate." }
            : size with { Remark = $"The power is reached at n = {SizeOf(first)}, where {AtLimits}." };
    }

    private SampleSize Bracketed(CellResult low, CellResult high)
    {
        var (centre, _, crossing) = Locate(low, high);
        string? remark = IsKnown(crossing) ? null : "The search ended before n was known to 5%. More precise rates would narrow it.";
        if (crossing?.Interval is var (lower, upper))
        {
            return new(Cell) { N = Whole(crossing.N), Lower = Whole(lower), Upper = Whole(upper), Remark = remark };
        }

        int? tooFew = points.FindLast(point => point.Upper < power && SizeOf(point) < centre)?.Cell.N;
        return new(Cell) { N = Whole(centre), Lower = tooFew + 1, Upper = SurelyEnough(), Remark = remark };
    }

    private int? SurelyEnough() => points.Find(point => point.Lower >= power && SizeOf(point) >= SizeOf(above!))?.Cell.N;
}
