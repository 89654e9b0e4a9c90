using System.Runtime.CompilerServices;
using OtGof.Grids;

namespace OtGof.Transport;

/// <summary>
/// What typical samples tell about the solves of similar ones on the same grid. It changes no optimum, and is not written to
/// once learned, so threads may share it.
/// </summary>
internal sealed class WarmStart
{
    private readonly (GridKind Kind, int Count, int Dimension) learnedOn;
    private readonly double[] prices;
    private readonly double[] owners;

    /// <summary>Averages the solutions of typical samples, each given as its prices and the owner of each slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WarmStart(Grid grid, IReadOnlyList<(double[] Prices, double[] Owners)> solutions)
    {
        learnedOn = (grid.Kind, grid.Points.Rows, grid.Points.Dimension);
        prices = new double[grid.Points.Rows];
        owners = new double[grid.Points.Values.Length];
        var squares = new double[prices.Length];
        foreach (var solution in solutions)
        {
            CapAndCentre(solution.Prices);
            for (int slot = 0; slot < prices.Length; slot++)
            {
                prices[slot] += solution.Prices[slot] / solutions.Count;
                squares[slot] += solution.Prices[slot] * solution.Prices[slot] / solutions.Count;
            }

            for (int at = 0; at < owners.Length; at++)
            {
                owners[at] += Market.Clip(solution.Owners[at]) / solutions.Count;
            }
        }

        // Erring low: a few bids mend a price that is too low, but one that is too high forces all others up.
        for (int slot = 0; slot < prices.Length; slot++)
        {
            prices[slot] -= 1.5 * Math.Sqrt(double.MaxNative(0, squares[slot] - (prices[slot] * prices[slot])));
        }
    }

    /// <summary>The rows that all typical samples end in, if there are any.</summary>
    public FixedRows? FixedRows { get; set; }

    public bool Fits(Grid grid) => learnedOn == (grid.Kind, grid.Points.Rows, grid.Points.Dimension);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Market market)
    {
        for (int slot = 0; slot < market.Count; slot++)
        {
            market.SetPrice(slot, prices[slot]);
        }

        owners.CopyTo(market.ExpectedOwners.Span);
    }

    // One sample's outlier must not overprice a slot for all others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CapAndCentre(double[] prices)
    {
        double cap = OrderStatistics.Partition([.. prices], [], prices.Length - 1 - (prices.Length / 16));
        double lowest = OrderStatistics.Partition([.. prices], [], 0), mean = 0;
        foreach (ref double price in prices.AsSpan())
        {
            price = Market.Clip(double.MinNative(price, cap) - lowest);
            mean += price / prices.Length;
        }

        foreach (ref double price in prices.AsSpan())
        {
            price -= mean;
        }
    }
}
