using MathNet.Numerics;

namespace OtGof.Numerics;

/// <summary>
/// Student's t distribution, on the hyperbolic angle w with t = √df · sinh w. There the density is proportional to
/// cosh(w)^−df, no tail overflows, and w is a smooth function of the normal score.
/// </summary>
internal sealed class StudentLaw
{
    private readonly double df;
    private readonly FisherLaw square;
    private readonly ScoreTable table;

    public StudentLaw(double df)
    {
        this.df = df;
        square = new FisherLaw(1, df);
        table = new ScoreTable(ExactAngle);
    }

    /// <summary>The log density at the centre of the spherical t distribution in p dimensions.</summary>
    public static double LogPeakDensity(double df, int p) =>
        ((df + p - 1) / 2 * LogScale.Log1p(p / df)) - (p / 2.0) - (p * Constants.LogSqrt2Pi)
            + Stirling.Remainder((df + p) / 2) - Stirling.Remainder(df / 2);

    /// <summary>ln cosh w, which is ln(1 + t²/df) / 2.</summary>
    public static double LogCosh(double angle) =>
        Math.Abs(angle) + Math.Log((1 + Math.Exp(-2 * Math.Abs(angle))) / 2);

    public double AngleAtScore(double score) => score == 0 ? 0 : Math.CopySign(table.At(Math.Abs(score)), score);

    public Tails TailsAt(double angle)
    {
        double logSinh = LogScale.LogExpm1(2 * Math.Abs(angle)) - Math.Abs(angle) - Constants.Ln2;
        var below = Tails.OfLogLower(square.TailsAt(Math.Log(df) + (2 * logSinh)).LogUpper - Constants.Ln2);
        return angle < 0 ? below : below.Reflected;
    }

    private double ExactAngle(double score)
    {
        // Too near the centre for the two tails to differ, the law is linear.
        if (score < 1e-6)
        {
            return score * Math.Exp(NormalLaw.LogDensity(0) - LogPeakDensity(df, 1)) / Math.Sqrt(df);
        }

        double squareScore = NormalLaw.Quantile(Tails.OfLogUpper(NormalLaw.LogCdf(-score) + Constants.Ln2));
        double logSinh = (square.LogValueAtScore(squareScore) - Math.Log(df)) / 2;
        return logSinh > 20 ? logSinh + Constants.Ln2 : Math.Asinh(Math.Exp(logSinh));
    }
}
