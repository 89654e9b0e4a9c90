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

    /// <summary>The group of rows that it is about, if there are groups.</summary>
    public string? Group { get; init; }

    /// <summary>What tells it from the others of its battery.</summary>
    public string Label { get; init; } = Test.Name;
}

/// <summary>Several tests of one data set. One that does not apply is skipped with its reason, as long as another gives a result.</summary>
/// <param name="Tests">Those that follow the model are run on each of the models, and the rivals once.</param>
/// <param name="Models">The models, as they are spelled.</param>
/// <param name="Catalog">Resolves them.</param>
internal sealed record Battery(IReadOnlyList<HypothesisTest> Tests, IReadOnlyList<string> Models, Catalog Catalog)
{
    private const int MaxRefusals = 10;

    /// <summary>Makes what is told the progress of the test with this label. It is disposed of, if it can be, when that ends.</summary>
    public Func<string, IProgress<double>>? NewProgress { get; init; }

    /// <summary>Whether data that the first model cannot be fitted to is refused to all tests, even to those that need no fit.</summary>
    public bool IsAllOrNothing { get; init; }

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
    public IReadOnlyList<Outcome> Run(Sample data, TestOptions options, CancellationToken cancellation) =>
        Run([(null, data)], options, cancellation);

    /// <summary>Runs all tests on each of several groups of rows.</summary>
    /// <exception cref="InputException">No test gave a result, or a setting is wrong for all alike.</exception>
    public IReadOnlyList<Outcome> Run(
        IReadOnlyList<(string? Name, Sample Data)> groups, TestOptions options, CancellationToken cancellation)
    {
        var requests = Requests(groups[0].Data.Dimension, options);
        bool hasSeveralModelTests = requests.Count(request => request.Test.FollowsModel) > 1;
        int count = groups.Count * requests.Count;
        List<Outcome> outcomes = [];
        foreach (var (group, data) in groups)
        {
            foreach (var request in requests)
            {
                string label = group is null ? request.Label : requests.Count == 1 ? group : $"{group}, {request.Label}";
                var outcome = new Outcome(request.Test, request.Model?.Canonical ?? TestResult.Unstated) { Group = group, Label = label };
                try
                {
                    if (IsAllOrNothing)
                    {
                        requests[0].Model!.CheckData(data);
                    }

                    var result = Run(request, data, count > 1 ? $"{label} ({outcomes.Count + 1} of {count})" : label, cancellation);
                    outcomes.Add(outcome with { Result = result with { Group = group } });
                }
                catch (InputException refusal) when (SkipsOnly(refusal, hasSeveralModelTests || !request.Test.FollowsModel))
                {
                    outcomes.Add(outcome with { Skipped = refusal.Message });
                }
            }
        }

        if (!outcomes.Exists(outcome => outcome.Result is not null))
        {
            throw new InputException(string.Join('\n', outcomes.DistinctBy(outcome => outcome.Skipped).Take(MaxRefusals).Select(Refusal)));
        }

        return outcomes;
    }

    // Other settings are wrong for every test alike, and end the battery.
    private static bool SkipsOnly(InputException refusal, bool maySuitAnother) =>
        refusal.Setting is null || (maySuitAnother && refusal.Setting is "calibration" or "reference");

    private static string Refusal(Outcome outcome) => (outcome.Group is null ? "" : $"{outcome.Group}: ")
        + (outcome.Test.FollowsModel ? outcome.Skipped! : $"{outcome.Test.Name} does not apply: {outcome.Skipped}");

    private List<Request> Requests(int p, TestOptions options)
    {
        NullModel[] models = [.. Models.DefaultIfEmpty(Catalog.UsualModel).Select(spelling => Catalog.Resolve(spelling, p))];
        HypothesisTest[] followers = [.. Tests.Where(test => test.FollowsModel)];
        Request Follow(HypothesisTest test, NullModel model) =>
            new(test, model, options, followers.Length == 1 ? model.Canonical : $"{test.Name}, {model.Canonical}");

        // A rival that states no null is held to the user's model only when it is to be calibrated.
        var rivalOptions = Tests.Any(test => test.KeepsCalibration) ? options with { Calibration = null } : options;
        var rivalModel = rivalOptions.Calibration is null ? null : models[0];
        return
        [
            .. models.SelectMany(model => followers.Select(test => Follow(test, model))),
            .. Tests.Except(followers).Select(test => new Request(test, Catalog.NullOf(test, rivalModel, p), rivalOptions, test.Name)),
        ];
    }

    private TestResult Run(Request request, Sample data, string label, CancellationToken cancellation)
    {
        var progress = NewProgress?.Invoke(label);
        using var shown = progress as IDisposable;
        using var scope = new PluginScope(cancellation);
        var options = request.Options with { Progress = progress };
        var result = Calibrator.Test(request.Test, data, request.Model, Catalog, options, cancellation);
        var warnings = scope.Remarks.Concat(scope.TakeWarnings().Select(warning => warning.Sentence("time")));
        return result with { Warnings = [.. result.Warnings, .. warnings] };
    }

    private sealed record Request(HypothesisTest Test, NullModel? Model, TestOptions Options, string Label);
}
