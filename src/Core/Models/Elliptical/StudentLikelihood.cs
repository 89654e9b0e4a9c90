using MathNet.Numerics;
using OtGof.Numerics;

namespace OtGof.Models.Elliptical;

/// <summary>
/// Maximum likelihood for the multivariate t, by ECME (Liu and Rubin, 1995) with the faster divisor Σw of Kent, Tyler and
/// Vardi (1994). The rows are whitened anew after every step. So each step is well conditioned, and its distance from
/// "no change" measures convergence in a way that is free of units and correlations.
/// </summary>
internal sealed class StudentLikelihood : IDisposable
{
    private const double MinDf = StudentFamily.MinDf, MaxDf = StudentFamily.MaxDf;
    private const int MaxSteps = 20_000, FewRowsPerColumn = 8;
    private const double Tolerance = 1e-12, Collapsed = 1e-9;
    private readonly int n, p;
    private readonly bool fitsLocation, fitsScale;
    private readonly RentedBuffer residuals, squaredDistances;

    // A row is origin + units · (offset + factor · residual).
    private readonly double[] origin, units, offset;
    private readonly double[,] factor;
    private double df;

    private StudentLikelihood(Sample data, double[]? location, Scatter? scale)
    {
        n = data.Rows;
        p = data.Dimension;
        fitsLocation = location is null;
        fitsScale = scale is null;
        var columns = Columns.Summarize(data, (values, _) => Columns.MedianAndSpread(values));
        origin = location ?? [.. columns.Select(column => column.Median)];
        units = scale?.Scales.ToArray() ?? [.. columns.Select((column, j) => column.Spread + Math.Abs(column.Median - origin[j]))];
        if (Array.IndexOf(units, 0) is >= 0 and var constant)
        {
            throw new FitException($"Column {constant + 1} is constant.");
        }

        offset = new double[p];
        factor = scale is null ? SquareMatrix.Identity(p) : SquareMatrix.Of(p, (i, j) => scale.Factor[i, j] / units[i]);
        residuals = new RentedBuffer(n * p);
        squaredDistances = new RentedBuffer(n);
        for (int i = 0; i < n * p; i++)
        {
            residuals.Span[i] = (data.Values[i] - origin[i % p]) / units[i % p];
        }

        Whiten(offset, factor);
    }

    /// <summary>Estimates whichever of the parameters are null.</summary>
    public static (double Df, double[] Location, Scatter Scale) Maximize(Sample data, double? df, double[]? location, Scatter? scale)
    {
        var (estimate, likelihood) = From(df ?? 4);

        // In about one in a hundred samples of ten rows, there is a higher peak towards one end of the range of df.
        if (df is null && data.Rows < FewRowsPerColumn * (data.Dimension + 1))
        {
            foreach (double end in (ReadOnlySpan<double>)[MinDf, MaxDf])
            {
                try
                {
                    var other = From(end, settle: true);
                    if (other.Likelihood > likelihood + 1e-9)
                    {
                        (estimate, likelihood) = other;
                    }
                }
                catch (FitException)
                {
                    // Tied rows can leave df = 1 without a maximum. The peak that was found stands.
                }
            }
        }

        return estimate;

        ((double, double[], Scatter) Estimate, double Likelihood) From(double start, bool settle = false)
        {
            using var fit = new StudentLikelihood(data, location, scale) { df = start };
            if (settle)
            {
                fit.Iterate(fitsDf: false, tolerance: 1e-3);
            }

            fit.Iterate(fitsDf: df is null, Tolerance);
            return ((fit.df, location ?? fit.Location(), scale ?? fit.Scale()), fit.MeanLogLikelihood());
        }
    }

    public void Dispose()
    {
        residuals.Dispose();
        squaredDistances.Dispose();
    }

    private static FitException Collapse() =>
        new("The likelihood of the t distribution has no maximum: too many rows coincide, or lie on one line or plane.");

    private double[] Location() => [.. origin.Select((start, j) => start + (units[j] * offset[j]))];

    private Scatter Scale() => Scatter.Of(SquareMatrix.Sandwich(factor, [.. Enumerable.Repeat(1.0, p)]), units);

    // Up to a constant.
    private double MeanLogLikelihood()
    {
        double sum = 0;
        foreach (double squared in squaredDistances.Span)
        {
            sum += LogScale.Log1p(squared / df);
        }

        return SpecialFunctions.GammaLn((df + p) / 2) - SpecialFunctions.GammaLn(df / 2) - (p * Math.Log(df) / 2)
            - SquareMatrix.Diagonal(factor).Sum(Math.Log) - ((df + p) * sum / (2 * n));
    }

    private void Iterate(bool fitsDf, double tolerance)
    {
        for (int step = 0; step < MaxSteps; step++)
        {
            double change = Reweight();
            if (fitsDf)
            {
                var bounds = (Low: Math.Log(MinDf), High: Math.Log(MaxDf));
                double logDf = Newton.Root(new DfScore(squaredDistances.Span, p), Math.Log(df), bounds, 1e-6, 1);
                df = logDf >= bounds.High ? MaxDf : Math.Exp(logDf);
            }

            if (change < tolerance && step > 0)
            {
                return;
            }
        }

        throw new FitException($"The fit of the t distribution did not converge in {MaxSteps} steps.");
    }

    // One step for location and scatter. Returns its size.
    private double Reweight()
    {
        Span<double> shift = stackalloc double[p];
        var products = new double[p, p];
        double total = 0, change = 0;
        for (int i = 0; i < n; i++)
        {
            var residual = residuals.Span.Slice(i * p, p);
            double weight = (df + p) / (df + squaredDistances.Span[i]);
            total += weight;
            SquareMatrix.AddOuterProduct(products, residual, weight);
            for (int j = 0; j < p; j++)
            {
                shift[j] += weight * residual[j];
            }
        }

        for (int i = 0; i < p; i++)
        {
            shift[i] = fitsLocation ? shift[i] / total : 0;
            change = Math.Max(change, Math.Abs(shift[i]));
            for (int j = 0; j <= i; j++)
            {
                double identity = i == j ? 1 : 0;
                products[i, j] = fitsScale ? (products[i, j] / total) - (shift[i] * shift[j]) : identity;
                change = Math.Max(change, Math.Abs(products[i, j] - identity));
            }
        }

        var stretch = SymmetricMatrix.Cholesky(products, 1e-15, out _) ?? throw Collapse();
        Whiten(shift, stretch);
        Accumulate(shift, stretch);
        return change;
    }

    private void Whiten(ReadOnlySpan<double> shift, double[,] stretch)
    {
        for (int i = 0; i < n; i++)
        {
            var residual = residuals.Span.Slice(i * p, p);
            for (int j = 0; j < p; j++)
            {
                residual[j] -= shift[j];
            }

            SquareMatrix.SolveLower(stretch, residual);
            double squared = 0;
            foreach (double coordinate in residual)
            {
                squared += coordinate * coordinate;
            }

            if (!double.IsFinite(squared))
            {
                throw new FitException("A row is too far out to compute with.");
            }

            squaredDistances.Span[i] = squared;
        }
    }

    private void Accumulate(Span<double> shift, double[,] stretch)
    {
        SquareMatrix.MultiplyLower(factor, shift);
        for (int i = 0; i < p; i++)
        {
            offset[i] += shift[i];
            for (int j = 0; j <= i; j++)
            {
                double sum = 0;
                for (int k = j; k <= i; k++)
                {
                    sum += factor[i, k] * stretch[k, j];
                }

                factor[i, j] = sum;
            }

            if (factor[i, i] < Collapsed)
            {
                throw Collapse();
            }
        }
    }
}
