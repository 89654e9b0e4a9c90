using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Inference;

/// <summary>What a test's statistics depend on, apart from the data.</summary>
/// <param name="Model">The null; none for two samples, or for a rival that need not know it.</param>
/// <param name="Settings">The test's settings.</param>
/// <param name="N">The rows of the data.</param>
/// <param name="P">Its columns.</param>
internal sealed record TestSetup(NullModel? Model, TestSettings Settings, int N, int P)
{
    /// <summary>
    /// Draws and fits a data set like the many that are to come, so that a statistic can get ready for them. It may fail as
    /// they may. Null when only one is to come.
    /// </summary>
    public Func<StreamKey, (Sample Data, IModel? Fitted)>? Typical { get; init; }

    /// <summary>Whether the null has no unknown parameter.</summary>
    public bool IsSimple => Model is null || Model.Given is not null;

    /// <summary>The data as a statistic may see it: only the ranks, if the null is a copula alone.</summary>
    public Sample Observe(Sample data) => Model?.AsModelled(data) ?? data;
}
