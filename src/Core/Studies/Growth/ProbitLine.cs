using OtGof.Numerics;
using OtGof.Studies.Rates;

namespace OtGof.Studies.Growth;

/// <summary>Where a power curve reaches a power, with the 95 % interval if that is bounded.</summary>
internal sealed record Crossing(double N, (double Lower, double Upper)? Interval);

/// <summary>
/// A stretch of a power curve as a straight line of Φ⁻¹(power) against √n. That is exact for a z test, and close for others
/// over a short range of n. Rates at different n come from independent data.
/// </summary>
internal static class ProbitLine
{
    private const int Iterations = 12;
    private const double LargestScore = 5;

    /// <summary>The rate's normal score. A quarter of a replicate on either side keeps it finite.</summary>
    public static double ScoreOf(CellResult point) => NormalLaw.Quantile(ShareOf(point));

    /// <summary>Fits the line by maximum likelihood, and inverts it by Fieller's method. Null unless it rises.</summary>
    public static Crossing? Solve(IReadOnlyList<CellResult> points, double power)
    {
        var line = Fit([.. points.Select(point => Linearized(point, ScoreOf(point)))]);
        for (int i = 0; i < Iterations; i++)
        {
            line = Fit([.. points.Select(point => Linearized(point, line.At(RootOf(point))))]);
        }

        if (!(line.Slope > 0))
        {
            return null;
        }

        // The interval holds each x where the line's distance from the wanted score is within its own margin of error.
        const double Z2 = WilsonInterval.Z * WilsonInterval.Z;
        double rise = NormalLaw.Quantile(power) - line.Height;
        double leading = (line.Slope * line.Slope) - (Z2 * line.SlopeVariance);
        double SizeAt(double offset) => Math.Pow(Math.Max(0, line.Centre + offset), 2);
        if (leading <= 0)
        {
            return new(SizeAt(rise / line.Slope), null);
        }

        double middle = rise * line.Slope / leading;
        double half = Math.Sqrt(Z2 * ((rise * rise * line.SlopeVariance) + (leading * line.HeightVariance))) / leading;
        return new(SizeAt(rise / line.Slope), (SizeAt(middle - half), SizeAt(middle + half)));
    }

    private static double RootOf(CellResult point) => Math.Sqrt(point.Cell.N!.Value);

    private static double ShareOf(CellResult point) =>
        ((point.Rate!.Value * point.EffectiveReplicates!.Value) + 0.25) / (point.EffectiveReplicates.Value + 0.5);

    // One step of Fisher's scoring is a weighted regression of these working values.
    private static (double X, double Y, double Weight) Linearized(CellResult point, double score)
    {
        score = Math.Clamp(score, -LargestScore, LargestScore);
        double fitted = NormalLaw.Cdf(score), density = Math.Exp(NormalLaw.LogDensity(score));
        double weight = point.EffectiveReplicates!.Value * density * density / (fitted * (1 - fitted));
        return (RootOf(point), score + ((ShareOf(point) - fitted) / density), weight);
    }

    private static Line Fit((double X, double Y, double Weight)[] points)
    {
        double total = points.Sum(point => point.Weight);
        double centre = points.Sum(point => point.Weight * point.X) / total;
        double spread = points.Sum(point => point.Weight * (point.X - centre) * (point.X - centre));
        double height = points.Sum(point => point.Weight * point.Y) / total;
        double slope = points.Sum(point => point.Weight * (point.X - centre) * point.Y) / spread;
        return new(centre, height, slope, 1 / total, 1 / spread);
    }

    /// <summary>Taken about its centre, the line's height and slope are uncorrelated.</summary>
    private readonly record struct Line(double Centre, double Height, double Slope, double HeightVariance, double SlopeVariance)
    {
        public double At(double x) => Height + (Slope * (x - Centre));
    }
}
