using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models.Elliptical;

/// <summary>A spherical law, stretched by a root of the scatter and moved to the location.</summary>
internal sealed class EllipticalModel(double[] location, Scatter scatter, RadialLaw radius) : IDensityModel
{
    public int Dimension => location.Length;

    public ReadOnlySpan<double> Location => location;

    public Scatter Scatter => scatter;

    public RadialLaw Radius => radius;

    public IReadOnlyDictionary<string, object> Parameters => radius.Describe([.. location], scatter.ToRows());

    public void Draw(RandomStream random, Sample into)
    {
        for (int i = 0; i < into.Rows; i++)
        {
            var point = into.Row(i);
            radius.Draw(random, point);
            SquareMatrix.MultiplyLower(scatter.Factor, point);
            for (int j = 0; j < point.Length; j++)
            {
                point[j] += location[j];
            }
        }
    }

    public double LogDensity(ReadOnlySpan<double> point)
    {
        Span<double> whitened = stackalloc double[Dimension];
        for (int j = 0; j < whitened.Length; j++)
        {
            whitened[j] = point[j] - location[j];
        }

        SquareMatrix.SolveLower(scatter.Factor, whitened);
        return radius.LogDensity(RadialLaw.Length(whitened)) - SquareMatrix.Diagonal(scatter.Factor).Sum(Math.Log);
    }

    /// <summary>Maps rows to the standard member in a way that does not depend on the columns' units.</summary>
    public void Standardize(Sample data, Sample into)
    {
        var scales = scatter.Scales;
        var whitening = scatter.InverseCorrelationRoot;
        Span<double> scaled = stackalloc double[Dimension];
        for (int i = 0; i < data.Rows; i++)
        {
            var row = data.Row(i);
            for (int j = 0; j < scaled.Length; j++)
            {
                scaled[j] = (row[j] - location[j]) / scales[j];
            }

            SquareMatrix.Multiply(whitening, scaled, into.Row(i));
        }
    }

    /// <summary>The inverse of <see cref="Standardize"/>.</summary>
    public void Unstandardize(Sample standard, Sample into)
    {
        var root = SymmetricMatrix.Root(scatter.Correlation);
        Map(SquareMatrix.Of(Dimension, (i, j) => scatter.Scales[i] * root[i, j]), standard, into);
    }

    /// <summary>The paper's map from the standard member, by the symmetric root of the scatter.</summary>
    public void Stretch(Sample standard, Sample into) => Map(scatter.Root, standard, into);

    private void Map(double[,] root, Sample standard, Sample into)
    {
        for (int i = 0; i < standard.Rows; i++)
        {
            var point = into.Row(i);
            SquareMatrix.Multiply(root, standard.Row(i), point);
            for (int j = 0; j < point.Length; j++)
            {
                point[j] += location[j];
            }
        }
    }
}
