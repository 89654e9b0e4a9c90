using OtGof.Grids;
using OtGof.Models;

namespace OtGof.Inference;

/// <summary>A test's settings, with the defaults filled in. One that the test does not take is null.</summary>
internal sealed record TestSettings
{
    public const int SmallestDefaultM = 1000;

    public int? M { get; init; }

    public GridKind? Grid { get; init; }

    public ReferenceKind? Reference { get; init; }

    public bool? Standardize { get; init; }

    public int? Repeats { get; init; }

    /// <summary>One choice of kernel, or in a study all those that share a transport.</summary>
    public KernelColumns? Kernels { get; init; }

    /// <summary>The settings of a test that compares the data with m rows that stand for the model.</summary>
    public static TestSettings OfReference(TestOptions options, NullModel? model, int n, int p, ReferenceKind usual)
    {
        int m = options.M ?? Math.Max(SmallestDefaultM, n);
        var reference = options.Reference ?? (model is { HasGridReference: true } ? usual : ReferenceKind.Random);
        SettingLimits.CheckSizes(n, m, p);
        if (reference == ReferenceKind.Grid && model is not { HasGridReference: true })
        {
            throw InputException.InSetting("reference", model is null
                ? "A grid reference needs a model to draw from."
                : "This model has only a sampler, so its reference must be 'random'.");
        }

        return new() { M = m, Reference = reference };
    }

    /// <summary>The options as they were applied.</summary>
    public TestOptions Fill(TestOptions options) => options with
    {
        M = M,
        Reference = Reference,
        A = Kernels?.Choice.A,
        Gamma = Kernels?.Choice.Gamma,
        Progress = null,
    };
}
