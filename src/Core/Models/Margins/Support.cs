using OtGof.Models.Syntax;

namespace OtGof.Models.Margins;

/// <summary>The open interval that holds a margin's values.</summary>
internal readonly record struct Support(double Min, double Max)
{
    public static Support Real => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Support Positive => new(0, double.PositiveInfinity);

    public bool Excludes(double value) => value <= Min || value >= Max;

    /// <summary>Takes a value that has rounded to an end, or overflowed, to the nearest one that can be computed with.</summary>
    public double Clamp(double value) => Math.Min(
        Math.Max(value, Math.Max(Math.BitIncrement(Min), -ModelLimits.MaxMagnitude)),
        Math.Min(Math.BitDecrement(Max), ModelLimits.MaxMagnitude));

    public override string ToString() => (Min, Max) switch
    {
        (0, double.PositiveInfinity) => "positive values",
        (_, double.PositiveInfinity) => $"values above {new Number(Min)}",
        (double.NegativeInfinity, _) => $"values below {new Number(Max)}",
        _ => $"values strictly between {new Number(Min)} and {new Number(Max)}",
    };
}
