using OtGof.Models;

namespace OtGof.Inference;

/// <summary>A test's settings with the defaults filled in, checked against each other and against the model.</summary>
internal sealed record TestDesign(TransportSettings Transport, KernelChoice Kernel, Calibration Calibration, bool UsesSubsets)
{
    private const int SmallestDefaultM = 1000;

    /// <summary>The design of a test of <paramref name="model"/>; without one, of two samples or of any simple null.</summary>
    public static TestDesign Of(TestOptions options, NullModel? model, int n, int p, bool inStudy = false)
    {
        bool simple = model is null || model.Given is not null;
        var reference = options.Reference
            ?? (simple || !model!.HasGridReference || options.Repeats > 1 ? ReferenceKind.Random : ReferenceKind.Grid);
        var transport = new TransportSettings(
            options.M ?? Math.Max(SmallestDefaultM, n), options.Grid, reference, options.Standardize, options.Repeats);
        SettingLimits.Check(options);
        SettingLimits.CheckSizes(n, transport.M, p);
        CheckReference(transport, model);

        // Standardized, a normal sample's law is free of the mean and the covariance.
        bool pivotal = simple || (model!.IsFreeNormal && options.Standardize);
        var calibration = options.Calibration ?? (inStudy
            ? simple ? Calibration.Exact : Calibration.WarpSpeed
            : pivotal ? Calibration.Exact : Calibration.Bootstrap);
        var kernel = KernelChoice.Of(options);
        bool subsets = simple && transport.GivesRandomSubsets;
        string? conflict = calibration switch
        {
            Calibration.WarpSpeed or Calibration.Fixed when !inStudy => "is for studies only",
            Calibration.Bootstrap when model is null => "needs a model to draw from",
            Calibration.Exact when !pivotal => "needs a fully given model, or the standardized 'normal'",
            Calibration.Asymptotic when !simple => "needs a fully given model",
            Calibration.Asymptotic when !subsets => "holds for one random reference only, not for a grid reference or repeats",
            Calibration.Asymptotic when kernel.IsAuto => "needs a fixed a, not 'auto'",
            _ => null,
        };
        return conflict is null
            ? new(transport, kernel, calibration, subsets && calibration == Calibration.Exact)
            : throw InputException.InSetting("calibration", $"The calibration '{Spelling.Of(calibration)}' {conflict}.");
    }

    /// <summary>The fully given model under which the exact calibration simulates.</summary>
    public static NullModel ExactNullSource(NullModel model, int p) =>
        model.Given is null ? Catalog.BuiltIn.Resolve("normal(mean=0, cov=1)", p) : model;

    /// <summary>The options as they were applied.</summary>
    public TestOptions Fill(TestOptions options) => options with
    {
        M = Transport.M,
        Reference = Transport.Reference,
        A = Kernel.A,
        Gamma = Kernel.Gamma,
        Calibration = Calibration,
        Progress = null,
    };

    private static void CheckReference(TransportSettings transport, NullModel? model)
    {
        if (model is null && !transport.GivesRandomSubsets)
        {
            throw InputException.InSetting("reference", "A grid reference and repeats need a model to draw from.");
        }

        if (transport.Reference == ReferenceKind.Grid && !model!.HasGridReference)
        {
            throw InputException.InSetting("reference", "This model has only a sampler, so its reference must be 'random'.");
        }

        if (transport is { Reference: ReferenceKind.Grid, Repeats: > 1 })
        {
            throw InputException.InSetting("repeats", "repeats averages over random references; a grid reference is always the same.");
        }
    }
}
