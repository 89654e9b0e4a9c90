using OtGof.Inference;
using OtGof.Tables;

namespace OtGof.Cli.DataSets;

/// <summary>One test that was asked for: it has a result, or else the reason why it was skipped.</summary>
internal sealed record Finding(string Test, string Model, TestResult? Result, string? Skipped = null)
{
    public bool IsTransport => Test == GoodnessOfFit.TestName;

    public string Label => IsTransport ? Model : Test;
}

/// <summary>All that test, normality and compare have to say.</summary>
/// <param name="Data">The data set, or the two that are compared.</param>
/// <param name="Findings">In the order asked for. At least one has a result.</param>
/// <param name="Warnings">Those about the data. Each result has its own besides.</param>
internal sealed record Analysis(IReadOnlyList<DataSet> Data, IReadOnlyList<Finding> Findings, IReadOnlyList<string> Warnings)
{
    /// <summary>A condition of the test's validity that the program cannot check.</summary>
    public string? Caveat { get; init; }

    public IReadOnlyCollection<string> PluginHashes { get; init; } = [];
}
