using OtGof.Inference;
using OtGof.Randomness;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;

namespace OtGof.Reports.OfDataSets;

/// <summary>The data and its reference as one list of points, the data first, ready to be drawn and tabulated.</summary>
internal sealed class PooledView
{
    /// <summary>Of each sample. More would only blacken the panel and swell the file.</summary>
    public const int MaxPointsDrawn = 1500;

    public PooledView(TestResult result, Diagnostics diagnostics)
    {
        Diagnostics = diagnostics;
        IsTwoSample = result.IsTwoSample;
        Regions = Region.Find(diagnostics);

        // In a projection a reference that is much larger than the data would drown it.
        int ofReference = IsTwoSample || P <= 2 ? MaxPointsDrawn : Math.Clamp(2 * N, 150, MaxPointsDrawn);
        var random = RandomStream.FromSeed(result.Options.Seed);
        Drawn = [.. Some(0, N, MaxPointsDrawn, random), .. Some(N, M, ofReference, random)];
    }

    public Diagnostics Diagnostics { get; }

    public bool IsTwoSample { get; }

    public IReadOnlyList<Region> Regions { get; }

    public int[] Drawn { get; }

    public int N => Diagnostics.Data.Rows;

    public int M => Diagnostics.Reference.Rows;

    public int P => Diagnostics.Data.Dimension;

    public string DataName => IsTwoSample ? "first sample" : "data";

    public string ReferenceName => IsTwoSample ? "second sample" : "reference";

    /// <summary>Chooses at random, because every k-th point of a Halton reference would cover only a part of the space.</summary>
    public static int[] Some(int first, int count, int max, RandomStream random) =>
        [.. Enumerable.Range(first, count).OrderBy(_ => random.NextUniform()).Take(max).Order()];

    public bool IsData(int point) => point < N;

    public double Value(int point, int column) =>
        IsData(point) ? Diagnostics.Data[point, column] : Diagnostics.Reference[point - N, column];

    public double Rank(int point, int column) => Diagnostics.Ranks[point, column];

    /// <summary>The number of the point's row in the file that it came from.</summary>
    public int RowNumber(int point) => IsData(point) ? Diagnostics.Data.RowNumber(point) : Diagnostics.Reference.RowNumber(point - N);

    public Phrase ColumnName(int column) => Diagnostics.Data.ColumnLabel(column);

    /// <summary>Holds all observed rows, and all but the outermost draws of a model, whose tails may be very long.</summary>
    public Scale ScaleOf(int column)
    {
        double[] reference = [.. Enumerable.Range(N, M).Select(point => Value(point, column)).Where(double.IsFinite).Order()];
        int cut = IsTwoSample ? 0 : reference.Length / 200;
        double[] held = [.. Enumerable.Range(0, N).Select(point => Value(point, column)), .. reference[cut..^cut]];
        return Scale.Covering(ColumnName(column), held.Min(), held.Max());
    }

    public Scale RankScaleOf(int column) =>
        Scale.Covering("rank of " + ColumnName(column), Drawn.Min(point => Rank(point, column)), Drawn.Max(point => Rank(point, column)));
}
