using OtGof.Randomness;

namespace OtGof.Tests.Inference.Omnibus;

/// <summary>Standard normal rows, named a, b, c and so on, with something done to each.</summary>
internal static class Planted
{
    public static Sample Draw(int n, int p, int seed, Action<double[], RandomStream>? fault = null)
    {
        var random = RandomStream.FromSeed(seed);
        var data = new Sample(n, p) { ColumnNames = [.. Enumerable.Range(0, p).Select(column => $"{(char)('a' + column)}")] };
        for (int i = 0; i < n; i++)
        {
            double[] row = [.. Enumerable.Range(0, p).Select(_ => random.NextNormal())];
            fault?.Invoke(row, random);
            row.CopyTo(data.Row(i));
        }

        return data;
    }
}
