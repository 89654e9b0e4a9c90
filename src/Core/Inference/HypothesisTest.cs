using OtGof.Inference.NullLaws;
using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Inference;

/// <summary>Turns data and the model fitted to it into a test's statistics. Owns buffers: one for each thread.</summary>
/// <param name="data">The data, which must be left as it is.</param>
/// <param name="fitted">The fitted or given model; null unless the test <see cref="HypothesisTest.UsesFit"/>.</param>
/// <param name="key">Names all the randomness that the statistic may use.</param>
/// <param name="into">Takes the statistics and, if it is long enough, the details.</param>
/// <param name="cancellation">Ends a long computation.</param>
/// <exception cref="InputException">The statistic cannot be computed on this data.</exception>
internal delegate void Statistic(Sample data, IModel? fitted, StreamKey key, Span<double> into, CancellationToken cancellation);

/// <summary>
/// A test: it names its null, and turns data and the fitted model into named statistics or its own p-value. The defaults
/// describe a test of any model with one statistic, whose large values reject. One instance serves all threads.
/// </summary>
internal abstract class HypothesisTest
{
    /// <summary>The name in study files and on the command line.</summary>
    public abstract string Name { get; }

    /// <summary>The name in a sentence.</summary>
    public virtual string Title => Name;

    /// <summary>The name in the head of a table.</summary>
    public virtual string Abbreviation => Name;

    /// <summary>The hash of the plug-in file that the test comes from.</summary>
    public virtual string? PluginHash => null;

    /// <summary>
    /// Whether the test takes the model and the calibration that the user names. One that does not is a rival: it has a null
    /// and a p-value of its own, and takes another calibration only when that is asked for it alone.
    /// </summary>
    public virtual bool FollowsModel => true;

    /// <summary>A rival's null, as a model is spelled; null if it states none.</summary>
    public virtual string? Null => null;

    /// <summary>Whether a calibration that is asked for this test is meant for it alone, and not for the rivals beside it.</summary>
    public virtual bool KeepsCalibration => false;

    /// <summary>Whether the statistic looks at the fitted model. If not, null replicates are spared the fit.</summary>
    public virtual bool UsesFit => true;

    /// <summary>Whether null replicates are given the data's pattern of ties.</summary>
    public virtual bool KeepsTies => false;

    /// <summary>The study keys of the settings that the test takes.</summary>
    public virtual IReadOnlyList<string> SettingKeys => [];

    /// <summary>Why the test does not apply to samples of this size, or null when it does.</summary>
    public virtual string? ReasonToSkip(int n, int p) => null;

    /// <summary>Picks the settings that the test takes, fills in their defaults and checks them. Two samples have no model.</summary>
    /// <exception cref="InputException">A setting or the model does not suit the test.</exception>
    public virtual TestSettings Configure(TestOptions options, NullModel? model, int n, int p) => new();

    /// <summary>A fully given model under which the statistics have the same law as under every member of the null.</summary>
    public virtual string? PivotalMember(TestSetup setup) => null;

    /// <summary>
    /// Whether, under a fully given model, the statistics are kernel sums over a random subset of the grid. Their null law then
    /// needs no data, and has a known limit.
    /// </summary>
    public virtual bool RanksRandomSubset(TestSetup setup) => false;

    public virtual IReadOnlyList<string> StatisticNames(TestSetup setup) => [Name];

    /// <summary>How the statistics are judged: one criterion, or one for each choice of kernel.</summary>
    public virtual IReadOnlyList<Criterion> Criteria(TestSetup setup) => [new(Combination.LargeValue, [0])];

    /// <summary>How many numbers follow the statistics when one data set is tested, for <see cref="Explain"/> to use.</summary>
    public virtual int DetailCount(TestSetup setup) => 0;

    /// <summary>Does what all threads share, and returns what makes each thread's statistic.</summary>
    public abstract Func<Statistic> Prepare(TestSetup setup, CancellationToken cancellation);

    /// <summary>The statistics of two samples, and what draws their permutations.</summary>
    public virtual (double[] Observed, Func<Replicator> NewPermutation) Compare(
        TestSetup setup, Sample first, Sample second, StreamKey key, CancellationToken cancellation) =>
        throw new InputException($"The test {Name} does not compare two samples.");

    /// <summary>Adds to the result of one data set what the test can say beyond its p-value.</summary>
    public virtual TestResult Explain(TestResult result, TestRun run) => result;

    /// <summary>Rough seconds for one computation of the statistics.</summary>
    public virtual double Cost(TestSetup setup) => 2e-5 + (1e-9 * setup.N * setup.N * setup.P);
}
