using OtGof;
using OtGof.Models;

namespace SamplePlugins;

/// <summary>Uniform in an ellipsoid, whose covariance is its scale over p + 2.</summary>
public sealed class BallFamily : IEllipticalFamily
{
    public string Name => "Ball";

    public double RadialQuantile(double probability, int dimension) => Math.Pow(probability, 1.0 / dimension);

    public (double[] Location, double[][] Scale) Estimate(Sample data)
    {
        var (rows, columns) = (Enumerable.Range(0, data.Rows), Enumerable.Range(0, data.Dimension));
        double[] mean = [.. columns.Select(j => rows.Average(i => data[i, j]))];
        double Scale(int j, int k) => (data.Dimension + 2) * rows.Average(i => (data[i, j] - mean[j]) * (data[i, k] - mean[k]));
        return (mean, [.. columns.Select(j => columns.Select(k => Scale(j, k)).ToArray())]);
    }
}
