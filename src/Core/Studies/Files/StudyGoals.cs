using OtGof.Inference;

namespace OtGof.Studies.Files;

/// <summary>The keys that let a study grow until it has an answer.</summary>
/// <param name="Precision">The standard error at which a rate is known well enough.</param>
/// <param name="Power">The power whose sample size is wanted.</param>
/// <param name="MaxN">The largest sample size that the search tries.</param>
internal sealed record StudyGoals(double? Precision, double? Power, int MaxN)
{
    // A rate near one half would take more than the largest number of replicates.
    private const double FinestPrecision = 0.0002;
    private const int UsualMaxN = 5000;

    public bool IsSet => Precision is not null || Power is not null;

    /// <summary>Sixteen times what a plain share can need, since a critical value from the same replicates may add that much.</summary>
    public int? UsualCeiling => Precision is { } se ? (int)Math.Clamp(Math.Round(4 / (se * se)), 1000, SettingLimits.Replicates) : null;

    public static StudyGoals Read(TomlSection study, double largestAlpha, int largestN, bool hasData)
    {
        var (precision, power, maxN) = (study["precision"], study["power"], study["max_n"]);
        if (precision?.Number() is not (null or (>= FinestPrecision and < 0.5)))
        {
            throw precision!.Error($"precision is a rate's standard error, as in 0.01. It lies between {FinestPrecision} and 0.5.");
        }

        if (power?.Number() is { } wanted && !(wanted > largestAlpha && wanted < 1))
        {
            throw power.Error($"power must lie between alpha = {largestAlpha} and 1, as in 0.8, not {wanted}.");
        }

        if (!hasData && (precision ?? power) is { } goal)
        {
            throw goal.Error("This is about rates of rejection, and a study without a [data] table has none.");
        }

        if (maxN is not null && power is null)
        {
            throw maxN.Error("max_n bounds the search for a sample size, so it needs the key 'power'.");
        }

        int limit = maxN?.Count(SettingLimits.Rows) ?? Math.Clamp(10 * largestN, UsualMaxN, SettingLimits.Rows);
        if (limit < largestN)
        {
            throw maxN!.Error($"max_n must be at least the largest n, {largestN}.");
        }

        return new(precision?.Number(), power?.Number(), limit);
    }
}
