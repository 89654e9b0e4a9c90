using OtGof.Models.Elliptical;
using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>The copula of a multivariate t distribution, with the same bounds on df.</summary>
internal sealed class StudentCopula(double[,] correlation, double df, bool isDfFitted = false) : Copula
{
    private readonly double[,] factor = CorrelationLikelihood.Factor(correlation);

    // Given k whitened coordinates, the next is t with df + k degrees.
    private readonly StudentLaw[] conditionals =
        [.. Enumerable.Range(0, correlation.GetLength(0)).Select(k => new StudentLaw(df + k))];

    public static CopulaKind Kind { get; } = new("t", ["corr", "df"], NormalCopula.CorrelationAtTau, Read);

    public override IEnumerable<(string Name, object Value)> Parameters => [NormalCopula.Describe(correlation), ("df", df)];

    public override string? ParameterBeyondFit => df is < StudentFamily.MinDf or > StudentFamily.MaxDf ? "df" : null;

    public override string? BoundReached => isDfFitted ? StudentFamily.BoundReached(df) : null;

    public override void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores)
    {
        // The points are in units of √df, and each one's spread is √(1 + the sum of squares before it).
        double first = NormalLaw.Quantile(probabilities[0]), spread = 1;
        for (int k = 0; k < scores.Length; k++)
        {
            double angle = conditionals[k].AngleAtScore(k == 0 ? first : NormalLaw.Quantile(probabilities[k]));
            scores[k] = spread * Math.Sinh(angle);
            spread *= Math.Cosh(angle);
        }

        SquareMatrix.MultiplyLower(factor, scores);
        scores[0] = first;
        foreach (ref double score in scores[1..])
        {
            score = NormalLaw.Quantile(conditionals[0].TailsAt(Math.Asinh(score)));
        }
    }

    public override double LogDensity(ReadOnlySpan<Tails> point)
    {
        using var likelihood = new StudentCopulaLikelihood(1, point.Length);
        for (int j = 0; j < point.Length; j++)
        {
            likelihood.Scores[j] = NormalLaw.Quantile(point[j]);
        }

        likelihood.SetDf(df, conditionals[0]);
        return likelihood.MeanLogDensity(factor);
    }

    private static CopulaEstimator Read(Arguments arguments)
    {
        var correlation = arguments.Correlation("corr");
        double? df = StudentFamily.ReadDf(arguments);
        var given = correlation is null || df is null ? null : new StudentCopula(correlation, df.Value);
        int free = (correlation is null ? NormalCopula.Pairs(arguments.Dimension) : 0) + (df is null ? 1 : 0);
        return new(given, sample => Fit(sample, correlation, df), free)
        {
            IsRadiallySymmetric = true,
            CanFitIndependence = false,
        };
    }

    private static StudentCopula Fit(CopulaSample sample, double[,]? givenCorrelation, double? givenDf)
    {
        using var likelihood = new StudentCopulaLikelihood(sample.Rows, sample.Dimension);
        sample.Scores(likelihood.Scores);
        var correlation = givenCorrelation ?? likelihood.CorrelationOfScores();
        double Profile(double df)
        {
            likelihood.SetDf(df, new StudentLaw(df));
            return givenCorrelation is null
                ? likelihood.MaximizeCorrelation(ref correlation)
                : likelihood.MeanLogDensity(CorrelationLikelihood.Factor(correlation));
        }

        double df = givenDf ?? FitDf(Profile);
        Profile(df);
        return new(correlation, df, isDfFitted: givenDf is null);
    }

    // In 1/df the likelihood is nearly quadratic.
    private static double FitDf(Func<double, double> profile)
    {
        var bounds = (Low: 1 / StudentFamily.MaxDf, High: 1 / StudentFamily.MinDf);
        double inverse = SmoothMaximum.Find(x => profile(1 / x), 0.15, bounds, 1e-4, 0.5);
        return inverse <= bounds.Low ? StudentFamily.MaxDf : 1 / inverse;
    }
}
