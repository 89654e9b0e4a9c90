using OtGof.Models;
using OtGof.Models.Plugins;

namespace OtGof.Inference;

/// <summary>One test of one model that was asked for: it has a result, or else the reason why it was skipped.</summary>
/// <param name="Test">The test.</param>
/// <param name="Model">Its null, as results name it.</param>
internal sealed record Outcome(HypothesisTest Test, string Model)
{
    public TestResult? Result { get; init; }

    public string? Skipped { get; init; }

    /// <summary>What tells it from the others of its battery.</summary>
    public string Label { get; init; } = Test.Name;
}

/// <summary>Several tests of one data set. One that does not apply is skipped with its reason, as long as another gives a result.</summary>
/// <param name="Tests">Those that follow the model are run on each of the models, and the rivals once.</param>
/// <param name="Models">The models, as they are spelled.</param>
/// <param name="Catalog">Resolves them.</param>
internal sealed record Battery(IReadOnlyList<HypothesisTest> Tests, IReadOnlyList<string> Models, Catalog Catalog)
{
    /// <summary>Makes what is told the progress of the test with this label. It is disposed of, if it can be, when that ends.</summary>
    public Func<string, IProgress<double>>? NewProgress { get; init; }

    /// <summary>The tests that are named. The usual test joins them if none is, or if none of them would test a named model.</summary>
    public static Battery Of(IEnumerable<string> testNames, IReadOnlyList<string> models, Catalog catalog)
    {
        List<HypothesisTest> tests = [.. testNames.Select(catalog.Test).Distinct()];
        if (tests is [] || (models.Count > 0 && !tests.Exists(test => test.FollowsModel)))
        {
            tests.Add(Catalog.UsualTest);
        }

        return new(tests, models, catalog);
    }

    /// <exception cref="InputException">No test gave a result, or a setting is wrong for all alike.</exception>
    public IReadOnlyList<Outcome> Run(Sample data, TestOptions options, CancellationToken cancellation)
    {
        NullModel[] models = [.. Models.DefaultIfEmpty(Catalog.UsualModel).Select(spelling => Catalog.Resolve(spelling, data.Dimension))];
        HypothesisTest[] followers = [.. Tests.Where(test => test.FollowsModel)];
        var rivalOptions = Tests.Any(test => test.KeepsCalibration) ? options with { Calibration = null } : options;

        // A rival that states no null is held to the user's model only when it is to be calibrated.
        var rivalModel = rivalOptions.Calibration is null ? null : models[0];
        (HypothesisTest Test, NullModel? Model)[] asked =
        [
            .. models.SelectMany(model => followers.Select(test => (test, model))),
            .. Tests.Except(followers).Select(test => (test, Catalog.NullOf(test, rivalModel, data.Dimension))),
        ];
        List<Outcome> outcomes = [];
        foreach (var (test, model) in asked)
        {
            string spelling = model?.Canonical ?? TestResult.Unstated;
            string label = !test.FollowsModel ? test.Name : followers.Length == 1 ? spelling : $"{test.Name}, {spelling}";
            var outcome = new Outcome(test, spelling) { Label = label };
            var progress = NewProgress?.Invoke(asked.Length > 1 ? $"{label} ({outcomes.Count + 1} of {asked.Length})" : label);
            using var shown = progress as IDisposable;
            try
            {
                var watched = (test.FollowsModel ? options : rivalOptions) with { Progress = progress };
                using var scope = new PluginScope(cancellation);
                var result = Calibrator.Test(test, data, model, Catalog, watched, cancellation);
                var warnings = scope.Remarks.Concat(scope.TakeWarnings().Select(warning => warning.Sentence("time")));
                outcomes.Add(outcome with { Result = result with { Warnings = [.. result.Warnings, .. warnings] } });
            }
            catch (InputException refusal) when (refusal.Setting is null || (MaySuitAnother(refusal.Setting) && IsOneOfSeveral(test)))
            {
                outcomes.Add(outcome with { Skipped = refusal.Message });
            }
        }

        if (!outcomes.Exists(outcome => outcome.Result is not null))
        {
            throw new InputException(string.Join('\n', outcomes.DistinctBy(outcome => outcome.Skipped).Select(Refusal)));
        }

        return outcomes;

        bool IsOneOfSeveral(HypothesisTest test) => !test.FollowsModel || models.Length * followers.Length > 1;
    }

    // Other settings are wrong for every test alike, and end the battery.
    private static bool MaySuitAnother(string setting) => setting is "calibration" or "reference";

    private static string Refusal(Outcome outcome) =>
        outcome.Test.FollowsModel ? outcome.Skipped! : $"{outcome.Test.Name} does not apply: {outcome.Skipped}";
}
