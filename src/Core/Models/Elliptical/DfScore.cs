using OtGof.Numerics;

namespace OtGof.Models.Elliptical;

/// <summary>
/// Minus twice the mean score for the df of a t distribution, as a function of ln df. With w the rows' weights and
/// h(x) = ln x − ψ(x), it is mean(w − 1 − ln w) − h(df/2) + h((df + p)/2).
/// </summary>
internal readonly ref struct DfScore(ReadOnlySpan<double> squaredDistances, int p) : IIncreasingFunction
{
    private readonly ReadOnlySpan<double> squaredDistances = squaredDistances;

    public (double Value, double Slope) At(double x)
    {
        double df = Math.Exp(x), sum = 0, squares = 0;
        foreach (double squared in squaredDistances)
        {
            double weight = (df + p) / (df + squared);
            sum += weight - 1 - Math.Log(weight);
            squares += (weight - 1) * (weight - 1);
        }

        var own = Stirling.LogMinusDigamma(df / 2);
        var joint = Stirling.LogMinusDigamma((df + p) / 2);
        double value = (sum / squaredDistances.Length) - own.Value + joint.Value;
        double slope = ((joint.Slope - own.Slope) / 2) - (squares / squaredDistances.Length / (df + p));

        // Times df², which keeps the root and takes out the decay that would slow Newton's steps.
        return (df * df * value, df * df * ((2 * value) + (df * slope)));
    }
}
