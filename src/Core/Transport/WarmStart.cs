namespace OtGof.Transport;

/// <summary>Prices from which the solves of similar samples on one grid start. Immutable, so threads may share it.</summary>
internal sealed class WarmStart(double[] priceOfSlot)
{
    /// <summary>Stands where the solver has no use for start prices.</summary>
    public static WarmStart None { get; } = new([]);

    public bool Fits(Market market) => priceOfSlot.Length == market.Count;

    public void CopyTo(Market market)
    {
        for (int slot = 0; slot < market.Count; slot++)
        {
            market.SetPrice(slot, priceOfSlot[slot]);
        }
    }
}
