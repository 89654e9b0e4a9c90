namespace OtGof.Numerics;

/// <summary>A probability u as ln u and ln(1 − u), so that it rounds to neither 0 nor 1.</summary>
internal readonly record struct Tails(double LogLower, double LogUpper)
{
    // Below this log, x and 1 − exp(−x) are the same double.
    private const double LogTiny = -37;

    public double Lower => Math.Exp(LogLower);

    public double Upper => Math.Exp(LogUpper);

    /// <summary>The tails of 1 − u.</summary>
    public Tails Reflected => new(LogUpper, LogLower);

    /// <summary>ln(−ln u), also where u rounds to 1.</summary>
    public double LogMinusLog => LogUpper < LogTiny ? LogUpper : Math.Log(-LogLower);

    public static Tails OfLogMinusLog(double x) => x < LogTiny ? new(-Math.Exp(x), x) : OfLogLower(-Math.Exp(x));

    public static Tails Of(double probability) => new(Math.Log(probability), LogScale.Log1p(-probability));

    public static Tails OfLogLower(double logLower) => new(logLower, LogScale.Complement(logLower));

    public static Tails OfLogUpper(double logUpper) => OfLogLower(logUpper).Reflected;

    /// <summary>
    /// How far these tails lie above a target, and the slope of that gap, measured in the target's smaller tail.
    /// Under a log-concave density the gap is convex or concave, so Newton's method finds a quantile from any start.
    /// </summary>
    public (double Value, double Slope) GapTo(Tails target, double logDensity) => target.LogLower < target.LogUpper
        ? (LogLower - target.LogLower, Math.Exp(logDensity - LogLower))
        : (target.LogUpper - LogUpper, Math.Exp(logDensity - LogUpper));
}
