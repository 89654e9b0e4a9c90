using OtGof.Inference.NullLaws;
using OtGof.Inference.Omnibus;
using OtGof.Models;

namespace OtGof.Inference;

/// <summary>The outcome of one test on one data set.</summary>
public sealed record TestResult
{
    internal const string TwoSample = "two-sample", Unstated = "unstated";

    internal TestResult(TestDesign design, string model, TestOptions options)
    {
        Design = design;
        Model = model;
        Options = design.Fill(options);
    }

    /// <summary>The name of the test.</summary>
    public string Test => Design.Test.Name;

    /// <summary>The null model, "two-sample", or "unstated" for a plug-in's test that names none.</summary>
    public string Model { get; }

    /// <summary>The number of rows.</summary>
    public int N => Design.Setup.N;

    /// <summary>The number of columns.</summary>
    public int P => Design.Setup.P;

    /// <summary>
    /// The test statistic. With <see cref="TestOptions.AutoA"/> it is −ln of the smallest p-value, and for a test whose own p-value
    /// was calibrated, −ln of that.
    /// </summary>
    public double Statistic { get; internal init; }

    /// <summary>The p-value, which is never 0.</summary>
    public double PValue { get; internal init; }

    /// <summary>True when the p-value is smaller than a double can hold, and <see cref="PValue"/> is an upper bound.</summary>
    public bool PValueIsBound { get; internal init; }

    /// <summary>The statistic's critical value; null when there are too few null replicates, or the test has its own p-value.</summary>
    public double? CriticalValue { get; internal init; }

    /// <summary>Whether the p-value is at most the level.</summary>
    public bool Rejects => PValue <= Options.Alpha;

    /// <summary>The settings, with the defaults that applied filled in.</summary>
    public TestOptions Options { get; }

    /// <summary>The model's parameters, fitted or given.</summary>
    public IReadOnlyDictionary<string, object> Parameters { get; internal init; } = new Dictionary<string, object>();

    /// <summary>The number of null replicates behind the p-value; 0 when it comes from a formula.</summary>
    public int NullReplicates { get; internal init; }

    /// <summary>The number of null replicates left out because the fit failed.</summary>
    public int FailedFits { get; internal init; }

    /// <summary>The omnibus test's parts; none for other tests.</summary>
    public IReadOnlyList<TestPart> Parts { get; internal init; } = [];

    /// <summary>What the omnibus test found wrong, in a few sentences, the most important first. None unless it rejects.</summary>
    public IReadOnlyList<string> Findings { get; internal init; } = [];

    /// <summary>
    /// The omnibus test's estimate of how far the data is from the null, which does not grow with the number of rows. A misfit of
    /// 0.3 is as large as a shift of one column by 0.3 standard deviations.
    /// </summary>
    public double? Misfit { get; internal init; }

    /// <summary>What the user should know before trusting the result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal TestDesign Design { get; }

    /// <summary>Null where no model was fitted, or it has no density.</summary>
    internal Likelihood? Likelihood { get; init; }

    internal bool IsTwoSample => Model == TwoSample;

    /// <summary>Whether there were too few null replicates for any statistic to be rejected.</summary>
    internal bool IsUndecided => NullReplicates > 0 && !StoppedEarly && OrderedValues.CriticalRank(Options.Alpha, NullReplicates) == 0;

    internal bool StoppedEarly => NullReplicates > 0 && NullReplicates + FailedFits < Options.Bootstrap;

    /// <summary>The group of rows that was tested, if the data has groups.</summary>
    internal string? Group { get; init; }

    internal Diagnosis? Diagnosis { get; init; }

    /// <summary>What a report draws, computed on demand. Null for a test that has nothing to show.</summary>
    internal Lazy<Diagnostics>? Diagnostics { get; init; }
}
