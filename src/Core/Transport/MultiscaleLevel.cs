using System.Runtime.CompilerServices;

namespace OtGof.Transport;

/// <summary>
/// The assignment problem at one level of detail. Without a warm start, a large one takes its start prices from a coarser copy,
/// in which every four neighbouring points and every four neighbouring slots are merged (Mérigot, "A multiscale approach to
/// optimal transport", 2011; Schmitzer, "A sparse multiscale algorithm for dense optimal transport", 2016).
/// </summary>
internal sealed unsafe class MultiscaleLevel
{
    public const int Merged = 4;

    private const int MaxDirect = 2000;

    private readonly Shortlists shortlists;
    private readonly Duplicates duplicates;
    private readonly Auction auction;
    private readonly AlignedArray<double> scratch;
    private readonly MultiscaleLevel? coarser;
    private AugmentingPaths? paths;

    /// <summary>Takes the grid's rows in k-d order.</summary>
    public MultiscaleLevel(ReadOnlySpan<double> gridRows, int dimension)
    {
        Market = new Market(new TiledGrid(gridRows, dimension));
        scratch = new(dimension);
        shortlists = new Shortlists(Market);
        duplicates = new Duplicates(Market);
        auction = new Auction(Market, shortlists, duplicates);
        coarser = Market.Count > MaxDirect ? Coarsen(gridRows) : null;
    }

    public Market Market { get; }

    /// <summary>If so, a solve without a warm start needs the market's points in k-d order.</summary>
    public bool HasCoarser => coarser is not null;

    /// <summary>Matches the market's points optimally. The saved lists, if any, are those of the last points at this start.</summary>
    public void Solve(WarmStart? start, Shortlists.Saved? lists, CancellationToken cancellation)
    {
        Clear();
        double epsilon = start is null ? StartCold(cancellation) : StartWarm(start, lists);
        int maxViolations = Math.Min(2 + (Market.Count / 64), 64);
        auction.Run(epsilon, maxViolations, start is null ? 0 : StragglersPerEpsilon(), cancellation);
        (paths ??= new AugmentingPaths(Market, shortlists, duplicates)).Complete(cancellation);
    }

    /// <summary>The shortlists of the points from the given one on, at the start prices.</summary>
    public Shortlists.Saved ListsAt(WarmStart start, int firstPoint)
    {
        Clear();
        StartWarm(start, null);
        return shortlists.Save(firstPoint);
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
                centres[(row / Merged * dimension) + axis] += weight * Market.Clip(rows[(row * dimension) + axis]);
            }
        }
    }

    private void Clear()
    {
        Market.Owners.Span.Fill(Market.Unassigned);
        Market.Slots.Span.Clear();
        shortlists.Reset();
        duplicates.Find();
    }

    // A phase's last bidders wander over the whole grid, yet each changes the prices by only about the squared spacing of the
    // slots. That is lost in a larger ε, unless the sample has gaps that the start prices do not know of, as cold ones do not.
    private double StragglersPerEpsilon() => (Market.Dimension == 2 ? 1.2 : 3) * Math.Pow(Market.Count, 2.0 / Market.Dimension);

    // Each start returns a first ε near the error of its prices. The constants are measured, and their optima are flat.
    private double StartWarm(WarmStart start, Shortlists.Saved? lists)
    {
        start.CopyTo(Market);
        shortlists.Begin(lists);

        // Each point that varies moves the prices by about 1/N, and at random.
        int varying = Market.Count - (lists?.Bounds.Length ?? 0);
        return 0.12 * Math.Sqrt(varying + 1) / Market.Count;
    }

    private double StartCold(CancellationToken cancellation)
    {
        if (coarser is null)
        {
            PriceBySquaredDistance();
            shortlists.Begin(null);
            return 0.005 * Market.Dimension;
        }

        Merge(Market.Points.Span, coarser.Market.Points.Span, Market.Dimension);
        coarser.Clear();
        int maxViolations = (int)(0.85 * coarser.Market.Count);
        double epsilon = coarser.auction.Run(coarser.StartCold(cancellation), maxViolations, stragglersPerEpsilon: 0, cancellation);
        InterpolatePrices(coarser);
        return (Market.Dimension == 2 ? 4 : 2) * epsilon;
    }

    private MultiscaleLevel Coarsen(ReadOnlySpan<double> gridRows)
    {
        var centres = new double[(Market.Count + Merged - 1) / Merged * Market.Dimension];
        Merge(gridRows, centres, Market.Dimension);
        return new MultiscaleLevel(centres, Market.Dimension);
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
            for (int axis = 0; axis < Market.Dimension; axis++)
            {
                Market.ExpectedOwners[(slot * Market.Dimension) + axis] = ratio * Market.Grid.Row(slot)[axis];
            }
        }
    }

    private double SquaredLength(double* vector) => Market.Dot(vector, vector);

    // A slot costs the least that any point merged into its coarse owner would pay for it, which errs low
    // as a warm start does.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InterpolatePrices(MultiscaleLevel coarse)
    {
        double* z = scratch.First;
        Market.Prices.Span[..Market.Count].Fill(double.MaxValue);
        for (int point = 0; point < Market.Count; point++)
        {
            int merged = point / Merged, first = coarse.Market.Grid.RowOfSlot[coarse.Market.Slots[merged]] * Merged;
            Market.Slots[point] = Market.Grid.SlotOfRow[first];
            if (coarse.Market.IsMatched(merged))
            {
                for (int axis = 0; axis < Market.Dimension; axis++)
                {
                    z[axis] = Market.Clip(Market.Point(point)[axis]);
                }

                double profit = coarse.ProfitOf(z, merged);
                foreach (int slot in Market.Grid.SlotOfRow.AsSpan(first, Math.Min(Merged, Market.Count - first)))
                {
                    Market.SetPrice(slot, Math.Min(Market.Prices[slot], Market.Dot(z, Market.Grid.Row(slot)) - profit));
                }
            }
        }

        for (int slot = 0; slot < Market.Count; slot++)
        {
            int coarseSlot = coarse.Market.Grid.SlotOfRow[Market.Grid.RowOfSlot[slot] / Merged], owner = coarse.Market.Owners[coarseSlot];
            if (Market.Prices[slot] == double.MaxValue)
            {
                Market.SetPrice(slot, coarse.Market.Prices[coarseSlot]);
            }

            for (int axis = 0; axis < Market.Dimension; axis++)
            {
                double expected = owner == Market.Unassigned ? 0 : coarse.Market.Point(owner)[axis];
                Market.ExpectedOwners[(slot * Market.Dimension) + axis] = expected;
            }
        }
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
