namespace OtGof.Grids;

/// <summary>The unscrambled Halton sequence in the bases 2, 3, 5, …, from index 1.</summary>
internal static class Halton
{
    /// <summary>The first points of the sequence; every coordinate lies strictly between 0 and 1.</summary>
    public static Sample Points(int count, int dimension)
    {
        var points = new Sample(count, dimension);
        for (int column = 0, prime = 2; column < dimension; column++, prime = NextPrime(prime))
        {
            for (int row = 0; row < count; row++)
            {
                points[row, column] = RadicalInverse(row + 1, prime);
            }
        }

        return points;
    }

    // A ratio of two integers, so that the result is rounded once.
    private static double RadicalInverse(int index, int prime)
    {
        long mirrored = 0, power = 1;
        for (; index > 0; index /= prime)
        {
            mirrored = (mirrored * prime) + (index % prime);
            power *= prime;
        }

        return (double)mirrored / power;
    }

    private static int NextPrime(int prime)
    {
        int candidate = prime + 1;
        while (!IsPrime(candidate))
        {
            candidate++;
        }

        return candidate;
    }

    private static bool IsPrime(int number)
    {
        for (int divisor = 2; divisor * divisor <= number; divisor++)
        {
            if (number % divisor == 0)
            {
                return false;
            }
        }

        return true;
    }
}
