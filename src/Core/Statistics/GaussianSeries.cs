using System.Numerics.Tensors;
using OtGof.Grids;

namespace OtGof.Statistics;

/// <summary>
/// Sums the kernel exp(−a²‖x − y‖²) over many grid points in linear time. By the Taylor series of exp(2a²⟨x, y⟩), the kernel is
/// Σ φₖ(x)φₖ(y) over multi-indices k, with φₖ(x) = Π exp(−a²xᵢ²)(√2·a·xᵢ)^kᵢ/√(kᵢ!) (Yang, Duraiswami, Gumerov and Davis, 2003).
/// The grid is bounded, so the series can end where the rest is below rounding error. Holds buffers: one for each thread.
/// </summary>
internal sealed class GaussianSeries
{
    private const int Block = 128;
    private const double Negligible = 1e-17;

    // Measured: one kernel value costs as much as this many terms of the series for one point.
    private const double TermsPerKernelValue = 6;

    private readonly Sample grid;
    private readonly double centre, a;
    private readonly int degree;

    // Σ φₖ over the absorbed points, for each k in the order of the walk.
    private readonly double[] moments;

    // For a block of points: the factors by axis and power, and the products of the factors chosen on the earlier axes.
    private readonly double[] factors, products;
    private readonly int[] gridIndices = new int[Block];
    private int length;

    private GaussianSeries(Sample grid, double centre, double a, int degree, int terms)
    {
        this.grid = grid;
        this.centre = centre;
        this.a = a;
        this.degree = degree;
        moments = new double[terms];
        factors = new double[grid.Dimension * (degree + 1) * Block];
        products = new double[(grid.Dimension + 1) * Block];
    }

    /// <summary>A series, if the kernel has one that costs less than so many kernel values for each point.</summary>
    public static GaussianSeries? IfFaster(Grid grid, Kernel kernel, int pairsPerPoint)
    {
        int dimension = grid.Points.Dimension;
        var (centre, squaredRadius) = grid.Kind == GridKind.Spherical ? (0, 1) : (0.5, dimension / 4.0);
        double rate = 2 * kernel.A * kernel.A * squaredRadius;
        if (kernel is not { Kind: KernelKind.Stable, Gamma: 2 } || rate > 500 || pairsPerPoint < Block)
        {
            return null;
        }

        int degree = DegreeFor(rate);
        double terms = Math.Round(Enumerable.Range(1, dimension).Aggregate(1.0, (binomial, i) => binomial * (degree + i) / i));
        return terms < TermsPerKernelValue * pairsPerPoint ? new(grid.Points, centre, kernel.A, degree, (int)terms) : null;
    }

    /// <summary>Replaces the points that the sums run over.</summary>
    public void Absorb(ReadOnlySpan<int> subset)
    {
        moments.AsSpan().Clear();
        for (int first = 0; first < subset.Length; first += Block)
        {
            Load(subset.Slice(first, Math.Min(Block, subset.Length - first)));
            Walk(0, degree, 0, []);
        }
    }

    /// <summary>Each point's pair with itself included.</summary>
    public double SumOverOrderedPairs() => TensorPrimitives.SumOfSquares<double>(moments);

    public void SumsAtEveryGridPoint(Span<double> sums)
    {
        sums.Clear();
        for (int first = 0; first < sums.Length; first += Block)
        {
            var block = gridIndices.AsSpan(0, Math.Min(Block, sums.Length - first));
            for (int i = 0; i < block.Length; i++)
            {
                block[i] = first + i;
            }

            Load(block);
            Walk(0, degree, 0, sums.Slice(first, block.Length));
        }
    }

    // The terms of total degree d add up to at most the Poisson probability of d at this rate.
    private static int DegreeFor(double rate)
    {
        int degree = 0;
        for (double probability = Math.Exp(-rate); degree < rate || probability > Negligible; probability *= rate / degree)
        {
            degree++;
        }

        return degree;
    }

    private Span<double> Factor(int axis, int power) => factors.AsSpan(((axis * (degree + 1)) + power) * Block, length);

    private Span<double> Product(int axes) => products.AsSpan(axes * Block, length);

    private void Load(ReadOnlySpan<int> points)
    {
        length = points.Length;
        Product(0).Fill(1);
        var scaled = Product(1);
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            var first = Factor(axis, 0);
            for (int i = 0; i < length; i++)
            {
                scaled[i] = a * (grid[points[i], axis] - centre);
                first[i] = -scaled[i] * scaled[i];
            }

            TensorPrimitives.Exp(first, first);
            for (int power = 1; power <= degree; power++)
            {
                TensorPrimitives.Multiply(Factor(axis, power - 1), scaled, Factor(axis, power));
                TensorPrimitives.Multiply(Factor(axis, power), Math.Sqrt(2.0 / power), Factor(axis, power));
            }
        }
    }

    // Visits every multi-index, and adds the block to the moments or, given sums, the moments to the sums. Returns the next term.
    private int Walk(int axis, int degreeLeft, int term, Span<double> sums)
    {
        for (int power = 0; power <= degreeLeft; power++)
        {
            if (axis < grid.Dimension - 1)
            {
                TensorPrimitives.Multiply(Product(axis), Factor(axis, power), Product(axis + 1));
                term = Walk(axis + 1, degreeLeft - power, term, sums);
            }
            else if (sums.IsEmpty)
            {
                moments[term++] += TensorPrimitives.Dot<double>(Product(axis), Factor(axis, power));
            }
            else
            {
                TensorPrimitives.Multiply(Product(axis), Factor(axis, power), Product(axis + 1));
                TensorPrimitives.MultiplyAdd(Product(axis + 1), moments[term++], sums, sums);
            }
        }

        return term;
    }
}
