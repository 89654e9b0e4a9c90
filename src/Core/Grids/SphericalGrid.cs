namespace OtGof.Grids;

/// <summary>
/// Halton points in the unit ball: the first coordinate is the radius, and the others give the direction
/// by the map of Fang and Wang (Number-theoretic Methods in Statistics, 1994).
/// </summary>
internal static class SphericalGrid
{
    public static Sample Points(int count, int dimension)
    {
        var points = new Sample(count, dimension);
        if (dimension == 1)
        {
            for (int i = 0; i < count; i++)
            {
                points[i, 0] = ((2.0 * (i + 1)) - (count + 1)) / (count + 1);
            }

            return points;
        }

        var cube = Halton.Points(count, dimension);
        for (int i = 0; i < count; i++)
        {
            ToSphere(cube.Row(i)[1..], radius: cube[i, 0], points.Row(i));
        }

        return points;
    }

    // The coordinates fall into pairs, of which the first is a triple when p is odd. The first numbers of the
    // cube split the squared length among these groups, and the others turn each group.
    private static void ToSphere(ReadOnlySpan<double> cube, double radius, Span<double> point)
    {
        int groups = point.Length / 2, odd = point.Length % 2;
        double share = 1;
        for (int group = groups - 1; group >= 0; group--)
        {
            double shareBefore = group == 0 ? 0 : share * Math.Pow(cube[group - 1], 2.0 / ((2 * group) + odd));
            double length = radius * Math.Sqrt(share - shareBefore);
            if (group == 0 && odd == 1)
            {
                double height = cube[groups - 1];
                point[0] = length * (1 - (2 * height));
                length *= 2 * Math.Sqrt(height * (1 - height));
            }

            var (sin, cos) = double.SinCosPi(2 * cube[groups - 1 + group + odd]);
            point[(2 * group) + odd] = length * cos;
            point[(2 * group) + odd + 1] = length * sin;
            share = shareBefore;
        }
    }
}
