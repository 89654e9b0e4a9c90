using OtGof.Models.Syntax;
using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models.Copulas;

/// <summary>The copula of a multivariate normal distribution.</summary>
internal sealed class NormalCopula(double[,] correlation) : Copula
{
    private readonly double[,] factor = CorrelationLikelihood.Factor(correlation);

    public static CopulaKind Kind { get; } = new("normal", ["corr"], CorrelationAtTau, Read);

    public double[,] Correlation => correlation;

    public override IEnumerable<(string Name, object Value)> Parameters => [Describe(correlation)];

    public override bool IsIndependence => correlation.Cast<double>().Count(entry => entry != 0) == correlation.GetLength(0);

    /// <summary>This holds for every elliptical copula.</summary>
    public static double CorrelationAtTau(double tau) => double.SinPi(tau / 2);

    public static int Pairs(int dimension) => dimension * (dimension - 1) / 2;

    public static (string Name, object Value) Describe(double[,] correlation) =>
        ("corr", correlation.GetLength(0) == 2 ? correlation[0, 1] : SquareMatrix.ToRows(correlation));

    /// <summary>The mean outer product of rows of scores.</summary>
    public static double[,] Moments(ReadOnlySpan<double> scores, int p)
    {
        int n = scores.Length / p;
        var lower = new double[p, p];
        for (int i = 0; i < n; i++)
        {
            SquareMatrix.AddOuterProduct(lower, scores.Slice(i * p, p), 1.0 / n);
        }

        return SquareMatrix.Mirror(lower);
    }

    public override double LogDensity(ReadOnlySpan<Tails> point)
    {
        double[] scores = [.. point.ToArray().Select(NormalLaw.Quantile)];
        double margins = scores.Sum(NormalLaw.LogDensity);
        SquareMatrix.SolveLower(factor, scores);
        return scores.Sum(NormalLaw.LogDensity) - SquareMatrix.Diagonal(factor).Sum(Math.Log) - margins;
    }

    public override void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores)
    {
        for (int j = 0; j < scores.Length; j++)
        {
            scores[j] = NormalLaw.Quantile(probabilities[j]);
        }

        SquareMatrix.MultiplyLower(factor, scores);
    }

    public override void Draw(RandomStream random, Span<double> scores)
    {
        foreach (ref double score in scores)
        {
            score = random.NextNormal();
        }

        SquareMatrix.MultiplyLower(factor, scores);
    }

    private static CopulaEstimator Read(Arguments arguments)
    {
        var given = arguments.Correlation("corr") is { } correlation ? new NormalCopula(correlation) : null;
        return new(given, Fit, Pairs(arguments.Dimension)) { IsRadiallySymmetric = true };
    }

    private static NormalCopula Fit(CopulaSample sample)
    {
        using var scores = new RentedBuffer(sample.Length);
        sample.Scores(scores.Span);
        return new(CorrelationLikelihood.Maximize(Moments(scores.Span, sample.Dimension)));
    }
}
