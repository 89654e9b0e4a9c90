using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>
/// The correlation matrix R that minimises ln|R| + tr(R⁻¹S), for the mean outer product S of the normal scores. Rescaling S
/// gives it only when the scores have unit variance, which gamma or given margins do not ensure. At the optimum
/// R = S + RΛR for a diagonal Λ. Solving that for Λ is Fisher scoring, and each step's length is found exactly.
/// </summary>
internal static class CorrelationLikelihood
{
    private const int MaxSteps = 20_000;
    private const double Tolerance = 1e-12, Rounding = 2e-15;

    public static double[,] Factor(double[,] matrix) => SymmetricMatrix.Cholesky(matrix, 1e-14, out int dependent)
        ?? throw new FitException($"The normal copula is singular: column {dependent + 1} is a function of earlier ones.");

    public static double[,] Maximize(double[,] moments)
    {
        int p = moments.GetLength(0);
        double[] variances = SquareMatrix.Diagonal(moments);
        var r = SquareMatrix.Of(p, (i, j) => i == j ? 1 : moments[i, j] / Math.Sqrt(variances[i] * variances[j]));
        if (variances.All(variance => Math.Abs(variance - 1) < Tolerance))
        {
            return r;
        }

        double[,] previous = new double[p, p], direction = new double[p, p];
        double previousNorm = double.PositiveInfinity;
        for (int step = 0; step < MaxSteps; step++)
        {
            var factor = Factor(r);
            var (scoring, largestTerm) = ScoringStep(r, moments, variances);
            var gradient = Whiten(scoring, factor);
            double norm = Dot(gradient, gradient), minPivot = SquareMatrix.Diagonal(factor).Min();
            if (Math.Sqrt(norm) < p * (Tolerance + (Rounding * largestTerm / (minPivot * minPivot))))
            {
                return r;
            }

            // Polak and Ribière's conjugate directions. Plain scoring zigzags when the margins are far from the data.
            double memory = Math.Max(0, (norm - Dot(gradient, Whiten(previous, factor))) / previousNorm);
            memory = memory * Dot(gradient, Whiten(direction, factor)) > -norm / 2 ? memory : 0;
            direction = Add(scoring, memory, direction);
            previous = scoring;
            previousNorm = norm;
            r = Add(r, BestLength(Whiten(direction, factor), Whiten(moments, factor)), direction);
        }

        throw new FitException($"The fit of the normal copula did not converge in {MaxSteps} steps.");
    }

    // S + RΛR − R, with Λ chosen so that the diagonal stays 1: (R ∘ R) λ = 1 − diag S. Its largest term sets its rounding error.
    private static (double[,] Step, double LargestTerm) ScoringStep(double[,] r, double[,] moments, double[] variances)
    {
        double[] multipliers = [.. variances.Select(variance => 1 - variance)];
        SquareMatrix.SolvePositiveDefinite(Factor(SquareMatrix.Of(variances.Length, (i, j) => r[i, j] * r[i, j])), multipliers);
        var pull = SquareMatrix.Sandwich(r, multipliers);
        var step = SquareMatrix.Of(variances.Length, (i, j) => i == j ? 0 : moments[i, j] + pull[i, j] - r[i, j]);
        return (step, 1 + variances.Max() + multipliers.Max(Math.Abs));
    }

    // L⁻¹ M L⁻ᵀ: solve along the rows, transpose, and do so again.
    private static double[,] Whiten(double[,] matrix, double[,] factor)
    {
        for (int side = 0; side < 2; side++)
        {
            double[][] rows = SquareMatrix.ToRows(matrix);
            Array.ForEach(rows, row => SquareMatrix.SolveLower(factor, row));
            matrix = SquareMatrix.Of(rows.Length, (i, j) => side == 0 ? rows[j][i] : (rows[j][i] + rows[i][j]) / 2);
        }

        return matrix;
    }

    // On the axes of the whitened direction, the likelihood along it is a sum of p terms.
    private static double BestLength(double[,] direction, double[,] moments)
    {
        var (rates, axes) = SymmetricMatrix.Eigen(direction);
        double size = rates.Max(Math.Abs);
        double[] spreads = [.. Enumerable.Range(0, rates.Length).Select(axis => Along(moments, axes, axis))];
        return new Line([.. rates.Select(rate => rate / size)], spreads).Best(size) / size;
    }

    private static double[,] Add(double[,] start, double length, double[,] direction) =>
        SquareMatrix.Of(start.GetLength(0), (i, j) => start[i, j] + (length * direction[i, j]));

    private static double Dot(double[,] first, double[,] second)
    {
        double sum = 0;
        for (int i = 0; i < first.GetLength(0); i++)
        {
            for (int j = 0; j < first.GetLength(0); j++)
            {
                sum += first[i, j] * second[i, j];
            }
        }

        return sum;
    }

    private static double Along(double[,] matrix, double[,] axes, int axis)
    {
        double sum = 0;
        for (int i = 0; i < matrix.GetLength(0); i++)
        {
            for (int j = 0; j < matrix.GetLength(0); j++)
            {
                sum += axes[i, axis] * matrix[i, j] * axes[j, axis];
            }
        }

        return sum;
    }

    // The slope in x of Σ ln(1 + x·rate) + spread/(1 + x·rate). The largest rate is ±1.
    private readonly struct Line(double[] rates, double[] spreads) : IIncreasingFunction
    {
        // No step more than halves a variance, so R stays positive definite and the search keeps to the nearest optimum.
        public double Best(double fullStep)
        {
            double best = Newton.Root(this, fullStep, (0, 0.5), 1e-6 * Math.Min(fullStep, 1), 0.25);
            return best > 0 ? best : Math.Min(fullStep, 0.5) / 2;
        }

        public (double Value, double Slope) At(double x)
        {
            double value = 0, slope = 0;
            for (int i = 0; i < rates.Length; i++)
            {
                double variance = 1 + (x * rates[i]), relative = rates[i] / variance;
                value += relative * (1 - (spreads[i] / variance));
                slope += relative * relative * ((2 * spreads[i] / variance) - 1);
            }

            return (value, slope);
        }
    }
}
