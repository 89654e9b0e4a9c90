using OtGof.Models.Elliptical;
using OtGof.Numerics;

namespace OtGof.Models.NormalMixtures;

/// <summary>
/// A mixture of normal components. Given some coordinates the next one is such a mixture again, so its grid reference
/// moves smoothly with the parameters and does not depend on the columns' units.
/// </summary>
internal sealed class NormalMixtureModel(double[] weights, double[][] means, Scatter[] covariances)
    : MixtureModel([.. weights], Components(means, covariances), Describe(means, covariances)), IQuantileModel
{
    private readonly double[] logWeights = Array.ConvertAll(weights, Math.Log);
    private readonly double[][] centres = [.. means];
    private readonly double[][,] factors = Array.ConvertAll(covariances, covariance => covariance.Factor);

    /// <summary>Whether the fit needed a penalty to keep a component from collapsing.</summary>
    public bool IsPenalized { get; init; }

    public void ConditionalQuantiles(ReadOnlySpan<double> probabilities, Span<double> point)
    {
        int k = logWeights.Length, p = point.Length;
        Span<double> logShares = stackalloc double[k], shares = stackalloc double[k];
        Span<double> locations = stackalloc double[k], scales = stackalloc double[k], residuals = stackalloc double[k * p];
        logWeights.CopyTo(logShares);
        for (int j = 0; j < p; j++)
        {
            for (int c = 0; c < k; c++)
            {
                scales[c] = factors[c][j, j];
                locations[c] = centres[c][j];
                for (int before = 0; before < j; before++)
                {
                    locations[c] += factors[c][j, before] * residuals[(c * p) + before];
                }
            }

            Normalize(logShares, shares);
            point[j] = new Conditional(shares, locations, scales, probabilities[j]).Solve();
            for (int c = 0; c < k && j + 1 < p; c++)
            {
                residuals[(c * p) + j] = (point[j] - locations[c]) / scales[c];
                logShares[c] += NormalLaw.LogDensity(residuals[(c * p) + j]) - Math.Log(scales[c]);
            }
        }
    }

    private static IModel[] Components(double[][] means, Scatter[] covariances) =>
        [.. means.Zip(covariances, (mean, covariance) => new EllipticalModel(mean, covariance, new NormalRadius(mean.Length)))];

    private static Func<(string, object)[]> Describe(double[][] means, Scatter[] covariances) => () =>
    [
        ("means", Array.ConvertAll(means, mean => mean.ToArray())),
        ("covs", covariances.Select(covariance => (object)covariance.ToRows()).ToList()),
    ];

    private static void Normalize(ReadOnlySpan<double> logShares, Span<double> shares)
    {
        double largest = Columns.Extremes(logShares).Max, sum = 0;
        for (int c = 0; c < shares.Length; c++)
        {
            shares[c] = Math.Exp(logShares[c] - largest);
            sum += shares[c];
        }

        foreach (ref double share in shares)
        {
            share /= sum;
        }
    }

    // A one-dimensional mixture's distribution function, less the wanted probability.
    private readonly ref struct Conditional(
        ReadOnlySpan<double> shares, ReadOnlySpan<double> locations, ReadOnlySpan<double> scales, double probability)
        : IIncreasingFunction
    {
        private readonly ReadOnlySpan<double> shares = shares, locations = locations, scales = scales;

        // The quantile lies between those of the components.
        public double Solve()
        {
            double score = NormalLaw.Quantile(probability), start = 0;
            double low = double.PositiveInfinity, high = double.NegativeInfinity;
            for (int c = 0; c < shares.Length; c++)
            {
                double own = locations[c] + (scales[c] * score);
                low = Math.Min(low, own);
                high = Math.Max(high, own);
                start += shares[c] * own;
            }

            return Newton.Root(this, start, (low, high), 1e-6 * Columns.Extremes(scales).Min, high - low);
        }

        public (double Value, double Slope) At(double x)
        {
            double cdf = 0, density = 0;
            for (int c = 0; c < shares.Length; c++)
            {
                double z = (x - locations[c]) / scales[c];
                cdf += shares[c] * NormalLaw.Cdf(z);
                density += shares[c] * Math.Exp(NormalLaw.LogDensity(z)) / scales[c];
            }

            return (cdf - probability, density);
        }
    }
}
