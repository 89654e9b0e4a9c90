using MathNet.Numerics.LinearAlgebra;
using OtGof;
using OtGof.Models;

namespace SkewNormal;

/// <summary>
/// The multivariate skew-normal family of Azzalini and Dalla Valle, spelled <c>skew-normal(location, scale, slant)</c>.
/// Its density is 2 φ(x − location; scale) Φ(slant · z), where z is x − location over the roots of the scale's diagonal.
/// </summary>
public sealed class SkewNormalFamily : IFittableFamily
{
    // The mean, variance and third central moment of |U|, for a standard normal U.
    private static readonly double HalfMean = Math.Sqrt(2 / Math.PI);
    private static readonly double HalfVariance = 1 - (2 / Math.PI), HalfThirdMoment = HalfMean * ((4 / Math.PI) - 1);

    public string Name => "skew-normal";

    public IReadOnlyList<(string Name, ParameterKind Kind)> Parameters =>
        [("location", ParameterKind.Vector), ("scale", ParameterKind.Covariance), ("slant", ParameterKind.Vector)];

    public bool HasQuantiles => true;

    public IModel Create(int dimension, IReadOnlyDictionary<string, object> parameters) => new SkewNormalModel(
        CreateVector.DenseOfArray((double[])parameters["location"]),
        CreateMatrix.DenseOfRowArrays((double[][])parameters["scale"]),
        CreateVector.DenseOfArray((double[])parameters["slant"]));

    /// <summary>
    /// The method of moments. A member is location + δ|U| plus a normal vector, so all of its skewness lies along δ.
    /// Unlike maximum likelihood, whose slant is often infinite in small samples, this always has an answer.
    /// </summary>
    public IModel Fit(Sample data, IReadOnlyDictionary<string, object> given)
    {
        var rows = CreateMatrix.Dense<double>(data.Rows, data.Dimension, (i, j) => data[i, j]);
        var mean = rows.ColumnSums() / data.Rows;
        var centred = rows.MapIndexed((_, j, value) => value - mean[j]);
        var covariance = centred.TransposeThisAndMultiply(centred) / data.Rows;
        var precision = Invert(covariance);

        // With q(x) = xᵀ covariance⁻¹ x, the mean of q(x) x over the centred rows estimates HalfThirdMoment · q(δ) · δ.
        var lean = (centred * precision).PointwiseMultiply(centred).RowSums() * centred / (data.Rows * HalfThirdMoment);
        double size = Math.Sqrt(lean * precision * lean);

        // A sample can be more skewed than any member, whose q(δ) stays below 1 / HalfVariance.
        double length = Math.Min(Math.Cbrt(size), Math.Sqrt(0.99 / HalfVariance));
        var delta = size > 0 ? lean * (length / size) : lean;
        var scale = covariance + (HalfMean * HalfMean * delta.OuterProduct(delta));
        var direction = Invert(scale) * delta;
        var slant = direction.PointwiseMultiply(scale.Diagonal().PointwiseSqrt()) / Math.Sqrt(1 - (delta * direction));
        return new SkewNormalModel(mean - (HalfMean * delta), scale, slant);
    }

    private static Matrix<double> Invert(Matrix<double> matrix)
    {
        try
        {
            return matrix.Cholesky().Solve(CreateMatrix.DenseIdentity<double>(matrix.RowCount));
        }
        catch (ArgumentException)
        {
            throw new FitException("The sample's covariance is singular.");
        }
    }
}
