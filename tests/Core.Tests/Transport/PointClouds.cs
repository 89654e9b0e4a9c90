using OtGof.Randomness;

namespace OtGof.Tests.Transport;

/// <summary>Seeded samples of the kinds that strain a solver in different ways. The benchmark uses them too.</summary>
internal static class PointClouds
{
    public static readonly string[] Everyday = ["normal", "t3", "uniform", "clustered", "correlated", "tied"];

    public static readonly string[] Hard =
    [
        "equal", "pairs", "half-zero", "nearly-all-zero", "lattice", "collinear", "tight-clusters", "cauchy", "wild", "wild-twins",
        "fill-values", "two-scales", "tiny", "huge", "largest", "offset", "units", "tied-units",
    ];

    /// <summary>An ordinary kind to pool with the given one. No scale spans both ordinary numbers and the largest ones.</summary>
    public static string Companion(string kind, string ordinary = "normal") => kind == "largest" ? "huge" : ordinary;

    public static Sample Draw(string kind, int count, int dimension, long seed)
    {
        var random = RandomStream.FromSeed(seed);
        double[] centres = [.. Enumerable.Range(0, 5 * dimension).Select(_ => 3 * random.NextNormal())];
        var points = new Sample(count, dimension);
        for (int row = 0; row < count; row++)
        {
            double common = random.NextNormal(), chiSquare = 2 * random.NextGamma(1.5);
            int cluster = random.NextIndex(5) * dimension;
            for (int column = 0; column < dimension; column++)
            {
                double normal = random.NextNormal();
                points[row, column] = kind switch
                {
                    "normal" => normal,
                    "t3" => normal / Math.Sqrt(chiSquare / 3),
                    "uniform" => random.NextUniform(),
                    "clustered" => centres[cluster + column] + (0.2 * normal),
                    "correlated" => (Math.Sqrt(0.999) * common) + (Math.Sqrt(0.001) * normal),
                    "tied" => Math.Round(normal),
                    "equal" => 7,
                    "pairs" => row % 2 == 0 ? normal : points[row - 1, column],
                    "half-zero" => row % 2 == 0 ? 0 : normal,
                    "nearly-all-zero" => row % 100 == 1 ? normal : 0,
                    "lattice" => Math.Round(normal, 1),
                    "collinear" => common * (column + 1),
                    "tight-clusters" => centres[cluster + column] + (1e-7 * normal),
                    "cauchy" => normal / Math.Abs(common),
                    "wild" => row % 200 == 1 ? normal * Math.Pow(10, 30 * chiSquare % 150) : normal,
                    "wild-twins" => row % 200 is 1 or 2 ? 1e100 : normal,
                    "fill-values" => random.NextUniform() < 0.1 / dimension ? 9.97e36 : normal,
                    "two-scales" => row % 5 == 4 ? 1e30 * normal : normal,
                    "tiny" => 1e-150 * normal,
                    "huge" => 1e150 * normal,
                    "largest" => ((2 * random.NextUniform()) - 1) * double.MaxValue,
                    "offset" => 1e8 + normal,
                    "units" => column == 0 ? 1e11 * normal : normal,
                    "tied-units" => column == 0 ? 1e11 * Math.Round(normal) : normal,
                    _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "No such kind of data."),
                };
            }
        }

        return points;
    }
}
