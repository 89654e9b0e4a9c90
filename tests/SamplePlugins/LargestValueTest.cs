using OtGof;
using OtGof.Inference;

namespace SamplePlugins;

/// <summary>Rejects the standard normal when some value is too large. It sorts the data in place, as a careless plug-in might.</summary>
public sealed class LargestValueTest : IRivalTest
{
    public string Name => "largest-value";

    public string SimulateUnder => "normal(mean=0, cov=1)";

    public (double Statistic, double? PValue) Compute(Sample data)
    {
        data.Values.Sort();
        return (data.Values[^1], null);
    }
}
