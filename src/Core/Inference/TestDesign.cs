using OtGof.Inference.NullLaws;
using OtGof.Models;
using Kind = OtGof.Inference.Calibration;

namespace OtGof.Inference;

/// <summary>A test with its null, settings and calibration, checked against each other. Single tests and studies share it.</summary>
/// <param name="Test">The test.</param>
/// <param name="Setup">Its null and settings.</param>
/// <param name="Calibration">Null when the test's own p-value is taken as it is.</param>
/// <param name="ExactSource">The fully given model under which the exact calibration simulates.</param>
internal sealed record TestDesign(HypothesisTest Test, TestSetup Setup, Calibration? Calibration, NullModel? ExactSource)
{
    /// <summary>The calibration as results name it: none for a rival that was left to its own.</summary>
    public Calibration? StatedCalibration { get; private init; }

    public Criterion Criterion => Test.Criteria(Setup).Single();

    public bool UsesSubsets => Calibration == Kind.Exact && Setup.IsSimple && Test.RanksRandomSubset(Setup);

    /// <summary>Whether null replicates are drawn from the model that was fitted to the data.</summary>
    public bool Resamples => Calibration is Kind.Bootstrap or Kind.WarpSpeed;

    /// <summary>The design of a test of <paramref name="asked"/>, unless the test names its own null. Two samples have no model.</summary>
    /// <exception cref="InputException">A setting does not suit the test, the model or another setting.</exception>
    public static TestDesign Of(
        HypothesisTest test, TestOptions options, NullModel? asked, int n, int p, Catalog catalog, bool inStudy = false)
    {
        SettingLimits.Check(options);
        var model = catalog.NullOf(test, asked, p);
        var setup = new TestSetup(model, test.Configure(options, model, n, p), n, p);
        var exactSource = ExactSourceOf(test, setup, catalog);
        var calibration = options.Calibration ?? UsualCalibration(test, setup, exactSource, inStudy);
        if (calibration is { } chosen && Conflict(chosen, test, setup, exactSource, inStudy) is { } conflict)
        {
            throw InputException.InSetting("calibration", $"The calibration '{Spelling.Of(chosen)}' {conflict}.");
        }

        return new(test, setup, calibration, exactSource) { StatedCalibration = test.FollowsModel ? calibration : options.Calibration };
    }

    /// <summary>The options as they were applied.</summary>
    public TestOptions Fill(TestOptions options) => Setup.Settings.Fill(options) with { Test = Test.Name, Calibration = StatedCalibration };

    private static NullModel? ExactSourceOf(HypothesisTest test, TestSetup setup, Catalog catalog)
    {
        if (setup.Model?.Given is not null)
        {
            return setup.Model;
        }

        var member = test.PivotalMember(setup) is { } spelling ? catalog.Resolve(spelling, setup.P) : null;
        if (member is { Given: null })
        {
            throw new InputException($"The test {test.Name} is simulated under {member.Canonical}, which is not fully given.");
        }

        return member;
    }

    private static Calibration? UsualCalibration(HypothesisTest test, TestSetup setup, NullModel? exactSource, bool inStudy)
    {
        if (!test.FollowsModel)
        {
            return test.Criteria(setup)[0].Combination == Combination.SmallPValue ? null : Kind.Exact;
        }

        if (inStudy)
        {
            return setup.IsSimple ? Kind.Exact : Kind.WarpSpeed;
        }

        return setup.IsSimple || exactSource is not null ? Kind.Exact : Kind.Bootstrap;
    }

    private static string? Conflict(Calibration calibration, HypothesisTest test, TestSetup setup, NullModel? exactSource, bool inStudy)
    {
        string resampling = inStudy ? "'warp-speed' or 'bootstrap'" : "'bootstrap'";
        bool hasKernels = setup.Settings.Kernels is not null;
        return calibration switch
        {
            Kind.WarpSpeed or Kind.Fixed when !inStudy => "is for studies only",
            Kind.Bootstrap when setup.Model is null => "needs a model to draw from",
            Kind.Exact when !setup.IsSimple && exactSource is null => hasKernels
                ? "needs a fully given model, or the standardized 'normal'"
                : $"needs a fully given model, because the null law of {test.Name} depends on the parameters. Use {resampling}",
            Kind.Asymptotic when !hasKernels => $"is not known for the test {test.Name}",
            Kind.Asymptotic when setup.Model is { HasRankMargins: true } => "does not hold for margins=ranks",
            Kind.Asymptotic when !setup.IsSimple => "needs a fully given model",
            Kind.Asymptotic when !test.RanksRandomSubset(setup) =>
                "holds for one random reference only, not for a grid reference or repeats",
            Kind.Asymptotic when setup.Settings.Kernels!.Choice.IsAuto => "needs a fixed a, not 'auto'",
            _ => null,
        };
    }
}
