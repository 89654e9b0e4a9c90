using OtGof.Models.Plugins;

namespace OtGof.Inference.Plugins;

/// <summary>A user's test, with everything that it returns checked.</summary>
internal sealed class GuardedRival : IRivalTest
{
    private readonly IRivalTest test;
    private readonly PluginGuard guard;

    public GuardedRival(IRivalTest test, string name)
    {
        this.test = test;
        guard = new PluginGuard($"The plug-in test '{name}'");
        Name = name;
        SimulateUnder = guard.Call(nameof(SimulateUnder), () => test.SimulateUnder);
        Null = guard.Call(nameof(Null), () => test.Null);
        IsAffineInvariant = guard.Call(nameof(IsAffineInvariant), () => test.IsAffineInvariant);
    }

    public string Name { get; }

    public string? SimulateUnder { get; }

    public string? Null { get; }

    public bool IsAffineInvariant { get; }

    public string? ReasonToSkip(int rows, int dimension) => guard.Call(nameof(ReasonToSkip), () => test.ReasonToSkip(rows, dimension));

    public (double Statistic, double? PValue) Compute(Sample data)
    {
        var (statistic, pValue) = guard.Lend(nameof(Compute), data, () => test.Compute(data));
        return !double.IsFinite(statistic) ? throw guard.Error($"gave the statistic {statistic}.")
            : SimulateUnder is not null ? (statistic, null)
            : pValue is null ? throw guard.Error("gave no p-value, and names no model in SimulateUnder.")
            : pValue is >= 0 and <= 1 ? (statistic, pValue)
            : throw guard.Error($"gave the p-value {pValue}.");
    }
}
