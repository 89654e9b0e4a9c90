namespace OtGof.Studies.Rates;

/// <summary>The 95 % score interval of a share (Wilson, 1927).</summary>
internal static class WilsonInterval
{
    /// <summary>The standard errors on either side of a 95 % interval.</summary>
    public const double Z = 1.959963984540054;

    public static (double Lower, double Upper) Of(double rate, double size)
    {
        double prior = Z * Z / size;
        double centre = (rate + (prior / 2)) / (1 + prior);
        double margin = Math.Sqrt((prior * rate * (1 - rate)) + (prior * prior / 4)) / (1 + prior);
        return (rate == 0 ? 0 : centre - margin, rate == 1 ? 1 : centre + margin);
    }
}
