using System.Numerics.Tensors;
using OtGof.Inference;

namespace OtGof.Reports.OfDataSets;

/// <summary>A part of the grid where the witness function is far from 0, and the rows whose ranks fall into it.</summary>
/// <param name="Letter">Its name, from A for the strongest.</param>
/// <param name="IsDense">Whether the data is too dense there, or too thin.</param>
/// <param name="Members">Indices into the pooled sample, where the data comes first, from the peak downward.</param>
internal sealed record Region(string Letter, bool IsDense, int[] Members)
{
    /// <summary>
    /// Takes the ranks where the witness is beyond half of its maximum, or of its minimum. Those of one sign are shared out
    /// among the highest peaks that lie at least the grid's root-mean-square radius apart. Beyond the plane nearly all
    /// points are that far apart, so there each sign is one region.
    /// </summary>
    public static IReadOnlyList<Region> Find(Diagnostics diagnostics)
    {
        var (ranks, witness) = (diagnostics.Ranks, diagnostics.Witness);
        double high = Math.Max(0, witness.Max() / 2), low = Math.Min(0, witness.Min() / 2), radius = Radius(ranks);
        int maxOfOneSign = ranks.Dimension > 2 ? 1 : 3;
        double Distance(int from, int to) => TensorPrimitives.Distance<double>(ranks.Row(from), ranks.Row(to));

        IEnumerable<int[]> AroundPeaks(IEnumerable<int> strongestFirst)
        {
            List<int> peaks = [];
            foreach (int point in strongestFirst)
            {
                if (peaks.Count < maxOfOneSign && peaks.All(peak => Distance(peak, point) > radius))
                {
                    peaks.Add(point);
                }
            }

            return strongestFirst.GroupBy(point => peaks.MinBy(peak => Distance(peak, point))).Select(members => members.ToArray());
        }

        return
        [
            .. Enumerable.Range(0, witness.Length).Where(point => witness[point] > high || witness[point] < low)
                .OrderByDescending(point => Math.Abs(witness[point]))
                .GroupBy(point => witness[point] > 0)
                .SelectMany(AroundPeaks)
                .OrderByDescending(members => members.Sum(point => Math.Abs(witness[point])))
                .Select((members, i) => new Region($"{(char)('A' + i)}", witness[members[0]] > 0, members)),
        ];
    }

    private static double Radius(Sample ranks) => Math.Sqrt(Enumerable.Range(0, ranks.Dimension).Sum(column =>
    {
        double[] values = [.. Enumerable.Range(0, ranks.Rows).Select(row => ranks[row, column])];
        return Math.Pow(TensorPrimitives.StdDev<double>(values), 2);
    }));
}
