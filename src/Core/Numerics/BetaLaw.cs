namespace OtGof.Numerics;

/// <summary>The beta distribution, on the log odds ln(x / (1 − x)), which round to neither end.</summary>
internal sealed class BetaLaw
{
    private readonly double logRatio;
    private readonly FisherLaw law;
    private readonly ScoreTable table;

    public BetaLaw(double shape1, double shape2)
    {
        logRatio = Math.Log(shape1 / shape2);
        law = new FisherLaw(2 * shape1, 2 * shape2);
        table = new ScoreTable(law.LogValueAtScore);
    }

    public static double LogOdds(double value) => Math.Log(value) - LogScale.Log1p(-value);

    public double ValueAtScore(double score) => 1 / (1 + Math.Exp(-table.At(score) - logRatio));

    public Tails TailsAt(double value) => law.TailsAt(LogOdds(value) - logRatio);

    public double LogDensity(double value) =>
        law.LogDensity(LogOdds(value) - logRatio) - Math.Log(value) - LogScale.Log1p(-value);
}
