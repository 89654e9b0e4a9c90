using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>
/// The likelihood of a t copula, and its maximum over the correlations by EM. A row's t values, in units of √df, are
/// held divided by exp(the row's largest angle), so that no row is too far out to square.
/// </summary>
internal sealed class StudentCopulaLikelihood(int n, int p) : IDisposable
{
    private const int MaxCycles = 300;
    private const double Tolerance = 1e-14, MinOwnVariance = 1e-12;
    private readonly RentedBuffer scores = new(n * p), points = new(n * p);

    // What the 1 in 1 + xᵀR⁻¹x becomes in each divided row.
    private readonly RentedBuffer ones = new(n);
    private double df, constant;

    /// <summary>The rows' normal scores, for the caller to fill.</summary>
    public Span<double> Scores => scores.Span;

    public double[,] CorrelationOfScores() => Normalize(NormalCopula.Moments(Scores, p));

    public void SetDf(double degrees, StudentLaw law)
    {
        df = degrees;
        double sum = 0;
        for (int i = 0; i < n; i++)
        {
            var point = points.Span.Slice(i * p, p);
            double largest = 0;
            for (int j = 0; j < p; j++)
            {
                point[j] = law.AngleAtScore(Scores[(i * p) + j]);
                largest = Math.Max(largest, Math.Abs(point[j]));
            }

            // With a = |angle|, cosh a and sinh a are eᵃ (1 ± e⁻²ᵃ)/2.
            double angles = 0, product = 1;
            foreach (ref double angle in point)
            {
                double size = Math.Abs(angle), decay = Math.Exp(-2 * size), relative = 1;
                if (size == largest)
                {
                    ones.Span[i] = decay;
                }
                else
                {
                    relative = Math.Exp(size - largest);
                }

                angles += size;
                product *= (1 + decay) / 2;
                angle = Math.CopySign(relative * (1 - decay) / 2, angle);
            }

            sum += ((df + 1) * (angles + Math.Log(product))) - ((df + p) * largest);
        }

        constant = StudentLaw.LogPeakDensity(df, p) - (p * StudentLaw.LogPeakDensity(df, 1)) + (sum / n);
    }

    /// <summary>Under the correlation matrix with this Cholesky factor. Adds the E step's weighted moments, if asked.</summary>
    public double MeanLogDensity(double[,] factor, double[,]? moments = null)
    {
        Span<double> whitened = stackalloc double[p];
        Span<double> rows = points.Span, rowOnes = ones.Span;
        double sum = 0, logDeterminant = 0;
        for (int i = 0; i < n; i++)
        {
            var point = rows.Slice(i * p, p);
            point.CopyTo(whitened);
            SquareMatrix.SolveLower(factor, whitened);
            double size = rowOnes[i];
            foreach (double coordinate in whitened)
            {
                size += coordinate * coordinate;
            }

            sum += Math.Log(size);
            if (moments is not null)
            {
                SquareMatrix.AddOuterProduct(moments, point, (df + p) / (n * size));
            }
        }

        for (int j = 0; j < p; j++)
        {
            logDeterminant += Math.Log(factor[j, j]);
        }

        return constant - logDeterminant - ((df + p) * sum / (2 * n));
    }

    /// <summary>Moves the correlations to the maximum, and returns the mean log density there.</summary>
    public double MaximizeCorrelation(ref double[,] correlation)
    {
        var entries = new double[p * p];
        Flatten(correlation, entries);
        double likelihood = Squarem.Maximize(Step, entries, Tolerance, MaxCycles);
        if (double.IsNaN(likelihood))
        {
            throw new FitException("The likelihood of the t copula has no maximum: "
                + "in too many rows, one column is a function of the others.");
        }

        correlation = Unflatten(entries);
        return likelihood;
    }

    public void Dispose()
    {
        scores.Dispose();
        points.Dispose();
        ones.Dispose();
    }

    private static void Flatten(double[,] matrix, double[] into) =>
        Buffer.BlockCopy(matrix, 0, into, 0, into.Length * sizeof(double));

    private double[,] Unflatten(double[] entries) => SquareMatrix.Of(p, (i, j) => entries[(i * p) + j]);

    private double[,] Normalize(double[,] moments) =>
        SquareMatrix.Of(p, (i, j) => i == j ? 1 : moments[i, j] / Math.Sqrt(moments[i, i] * moments[j, j]));

    private double Step(double[] from, double[] to)
    {
        if (SymmetricMatrix.Cholesky(Unflatten(from), MinOwnVariance, out _) is not { } factor)
        {
            return double.NaN;
        }

        var lower = new double[p, p];
        double likelihood = MeanLogDensity(factor, lower);
        if (SymmetricMatrix.Cholesky(lower, MinOwnVariance, out _) is null)
        {
            return double.NaN;
        }

        Flatten(CorrelationLikelihood.Maximize(SquareMatrix.Mirror(lower)), to);
        return likelihood;
    }
}
