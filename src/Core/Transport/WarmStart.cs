namespace OtGof.Transport;

/// <summary>Prices from which the solves of similar samples start. Immutable, so threads may share it.</summary>
internal sealed class WarmStart(double[] prices)
{
    public ReadOnlySpan<double> Prices => prices;
}
