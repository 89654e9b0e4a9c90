namespace OtGof.Numerics;

/// <summary>Logarithms and exponentials that keep their digits. The runtime's LogP1 and ExpM1 do not: they add the 1.</summary>
internal static class LogScale
{
    private const double Ln2 = 0.6931471805599453;

    // Beyond this, exp(−x) is lost beside 1.
    private const double Negligible = 37;

    /// <summary>ln(1 + x), by Kahan's correction for the rounding of the sum.</summary>
    public static double Log1p(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : x > 1 ? Math.Log(sum) : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>eˣ − 1.</summary>
    public static double Expm1(double x)
    {
        double power = Math.Exp(x);
        return power == 1 ? x : Math.Abs(x) > 0.5 ? power - 1 : (power - 1) * (x / Math.Log(power));
    }

    /// <summary>eˣ − 1 − x.</summary>
    public static double Expm1MinusX(double x)
    {
        if (Math.Abs(x) > 0.25)
        {
            return Math.Exp(x) - 1 - x;
        }

        double series = 1;
        for (int order = 14; order > 2; order--)
        {
            series = 1 + (series * (x / order));
        }

        return series * x * x / 2;
    }

    /// <summary>ln(1 − eˣ) for x ≤ 0.</summary>
    public static double Complement(double x) => x > -Ln2 ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    /// <summary>ln(1 + eˣ).</summary>
    public static double Log1pExp(double x) => x > Negligible ? x : Log1p(Math.Exp(x));

    /// <summary>ln(eˣ − 1) for x ≥ 0.</summary>
    public static double LogExpm1(double x) => x > Negligible ? x : Math.Log(Expm1(x));

    /// <summary>ln(eˣ + eʸ).</summary>
    public static double Sum(double x, double y) => x == y ? x + Ln2 : Math.Max(x, y) + Log1pExp(-Math.Abs(x - y));

    /// <summary>ln(x / y) for positive numbers, however close or far apart.</summary>
    public static double Ratio(double x, double y) => (x / y) switch
    {
        > 0.5 and < 2 => Log1p((x - y) / y),
        var ratio when double.IsNormal(ratio) => Math.Log(ratio),
        _ => Math.Log(x) - Math.Log(y),
    };
}
