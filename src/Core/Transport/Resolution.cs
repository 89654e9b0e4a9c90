using System.Runtime.CompilerServices;

namespace OtGof.Transport;

/// <summary>
/// The problem at one resolution. A large one takes its start prices from a coarser copy, in which every four neighbouring
/// points and every four neighbouring slots are merged (Mérigot, 2011; Schmitzer, 2016).
/// </summary>
internal sealed unsafe class Resolution
{
    public const int Merged = 4;

    private const int LargestDirect = 2000;

    private readonly Shortlists shortlists;
    private readonly Duplicates duplicates;
    private readonly Auction auction;
    private readonly Resolution? coarser;
    private readonly AlignedArray<double> scratch;
    private AugmentingPaths? paths;

    public Resolution(TiledGrid grid)
    {
        Market = new Market(grid);
        scratch = new(grid.Dimension);
        shortlists = new Shortlists(Market);
        duplicates = new Duplicates(Market);
        auction = new Auction(Market, shortlists, duplicates);
        if (grid.Count > LargestDirect)
        {
            var centres = new double[(grid.Count + Merged - 1) / Merged * grid.Dimension];
            Merge(grid.Rows.Span[..(grid.Count * grid.Dimension)], centres, grid.Dimension);
            coarser = new Resolution(new TiledGrid(centres, grid.Dimension));
        }
    }

    public Market Market { get; }

    /// <summary>If so, the market's points must stand in k-d order, and a warm start has nothing to add.</summary>
    public bool StartsCoarser => coarser is not null;

    /// <summary>Matches the market's points optimally.</summary>
    public void Solve(WarmStart? start, CancellationToken cancellation)
    {
        Approach(start, regretsAllowed: Math.Min(2 + (Market.Count / 64), 64), cancellation);
        (paths ??= new AugmentingPaths(Market, shortlists, duplicates)).Complete(cancellation);
    }

    private static void Merge(ReadOnlySpan<double> rows, Span<double> centres, int dimension)
    {
        int count = rows.Length / dimension;
        centres.Clear();
        for (int row = 0; row < count; row++)
        {
            double weight = 1.0 / Math.Min(Merged, count - (row / Merged * Merged));
            for (int axis = 0; axis < dimension; axis++)
            {
                centres[(row / Merged * dimension) + axis] += weight * Market.Tame(rows[(row * dimension) + axis]);
            }
        }
    }

    // Each start comes with a first ε near the error of its prices. The constants are measured, and their optima are flat.
    private double Approach(WarmStart? start, int regretsAllowed, CancellationToken cancellation)
    {
        Market.Owners.Span.Fill(Market.Nobody);
        Market.Slots.Span.Clear();
        shortlists.Reset();
        duplicates.Find();
        double epsilon;
        if (coarser is not null)
        {
            Merge(Market.Points.Span, coarser.Market.Points.Span, Market.Dimension);
            epsilon = 4 * coarser.Approach(null, regretsAllowed: (int)(0.85 * coarser.Market.Count), cancellation);
            Inherit(coarser);
        }
        else if (start is not null)
        {
            start.CopyTo(Market);
            epsilon = 0.13 / Math.Sqrt(Market.Count);
        }
        else
        {
            PriceBySquaredDistance();
            epsilon = 0.005 * Market.Dimension;
        }

        return auction.Run(epsilon, regretsAllowed, cancellation);
    }

    // At these prices a point prefers the nearest slot, once the grid is scaled to the points' spread.
    private void PriceBySquaredDistance()
    {
        double spreadOfPoints = 0, spreadOfGrid = 0;
        for (int i = 0; i < Market.Count; i++)
        {
            spreadOfPoints += Math.Min(SquaredLength(Market.Point(i)), Market.Dimension);
            spreadOfGrid += SquaredLength(Market.Grid.Row(i));
        }

        double ratio = Math.Sqrt(spreadOfPoints / spreadOfGrid);
        for (int slot = 0; slot < Market.Count; slot++)
        {
            Market.SetPrice(slot, ratio * SquaredLength(Market.Grid.Row(slot)) / 2);
        }
    }

    private double SquaredLength(double* vector) => Market.Dot(vector, vector);

    // A slot costs the least that any point merged into its coarse owner would pay for it. Erring low matters:
    // a few bids mend a price that is too low, but one that is too high forces every other price up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Inherit(Resolution coarse)
    {
        double* z = scratch.First;
        Market.Prices.Span[..Market.Count].Fill(double.MaxValue);
        for (int point = 0; point < Market.Count; point++)
        {
            int merged = point / Merged, first = Market.Slots[point] = coarse.Market.Slots[merged] * Merged;
            if (coarse.Market.IsMatched(merged))
            {
                for (int axis = 0; axis < Market.Dimension; axis++)
                {
                    z[axis] = Market.Tame(Market.Point(point)[axis]);
                }

                double profit = coarse.ProfitOf(z, merged);
                for (int slot = first; slot < Math.Min(first + Merged, Market.Count); slot++)
                {
                    Market.SetPrice(slot, Math.Min(Market.Prices[slot], Market.Dot(z, Market.Grid.Row(slot)) - profit));
                    Market.Owners[slot] = point;
                }
            }
        }

        for (int slot = 0; slot < Market.Count; slot++)
        {
            if (Market.Owners[slot] == Market.Nobody)
            {
                Market.SetPrice(slot, coarse.Market.Prices[slot / Merged]);
            }
        }

        // These owners serve only to fit the tiles' bounds.
        shortlists.PrunedScan.Tighten();
        Market.Owners.Span.Fill(Market.Nobody);
    }

    // The best value to z among the slots that a point near z owns or lists.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ProfitOf(double* z, int neighbour)
    {
        double profit = ValueTo(z, Market.Slots[neighbour]);
        for (int place = 0; place < Shortlists.Length && shortlists.Bounds[neighbour] < double.PositiveInfinity; place++)
        {
            profit = double.MaxNative(profit, ValueTo(z, (int)shortlists.SlotsOf(neighbour)[place]));
        }

        return profit;
    }

    private double ValueTo(double* z, int slot) => Market.Dot(z, Market.Grid.Row(slot)) - Market.Prices[slot];
}
