using OtGof.Inference;
using OtGof.Models;
using OtGof.Studies.Files;
using OtGof.Studies.Simulations;

namespace OtGof.Studies.Planning;

/// <summary>Finds the conditions behind each cell. Cells that differ only in kernel or level share one.</summary>
internal sealed class ConditionPlanner
{
    private readonly StudyFile file;
    private readonly int replicates;
    private readonly Dictionary<SharedTransport, KernelColumns> sharedKernels;
    private readonly Dictionary<Simulation, Condition> conditions = [];
    private readonly Dictionary<(HypothesisTest, TestSetup, Resampling), ReplicateLayout> layouts = [];
    private readonly Dictionary<string, string[]> pluginSets = [];

    public ConditionPlanner(StudyFile file, int replicates, IEnumerable<CellRequest> requests)
    {
        this.file = file;
        this.replicates = replicates;
        sharedKernels = requests.Select(request => request.Design)
            .Where(design => design.Setup.Settings.Kernels is not null)
            .GroupBy(SharedTransport.Of, design => design.Setup.Settings.Kernels!.Choice)
            .ToDictionary(group => group.Key, choices => new KernelColumns(choices));
    }

    public SortedSet<string> PluginHashes { get; } = new(StringComparer.Ordinal);

    public Evidence EvidenceFor(CellRequest request)
    {
        var (cell, design) = (request.Cell, request.Design);
        if (design.Test.ReasonToSkip(design.Setup.N, cell.P) is { } reason)
        {
            return new Evidence.Skipped(reason);
        }

        // The cell's criterion is one of several where kernels share the transport.
        int index = 0;
        var kernel = design.Setup.Settings.Kernels?.Choice;
        if (kernel is not null)
        {
            var shared = sharedKernels[SharedTransport.Of(design)];
            index = Array.IndexOf(shared.Choices, kernel);
            request = request with { Design = WithKernels(design, shared) };
        }

        var layout = LayoutOf(request.Design);
        var criterion = layout.Criteria[index];
        var condition = request.Data is null ? null : Simulate(request, request.Data, forNull: false);
        var observed = condition is null ? null : new Series(condition, criterion.Columns);
        switch (design.Calibration)
        {
            case null:
                return new Evidence.OwnPValues(observed!);
            case Calibration.Bootstrap:
                var verdicts = new Series(condition!, ReplicateLayout.VerdictColumns(index));
                return new Evidence.OwnPValues(verdicts, new(condition!, [layout.FailedDraws]));
            case Calibration.WarpSpeed:
                return new Evidence.Simulated(observed, new(condition!, layout.ResampledColumns(index)), criterion.Combination);
            case Calibration.Asymptotic:
                var spectrum = new SpectrumSimulation(cell.P, design.Setup.Settings.Grid!.Value, kernel!);
                return new Evidence.Asymptotic(observed, spectrum.ToCondition($"asymptotic law, p = {cell.P}, {cell.Grid} grid", 1));
            default:
                var nulls = design.UsesSubsets ? SimulateSubsets(request) : Simulate(request, request.Under!, forNull: true);
                return new Evidence.Simulated(observed, new(nulls, criterion.Columns), criterion.Combination)
                {
                    HadTies = condition is not null && layout.HadTies is { } column ? new(condition, [column]) : null,
                };
        }
    }

    private static TestDesign WithKernels(TestDesign design, KernelColumns kernels) =>
        design with { Setup = design.Setup with { Settings = design.Setup.Settings with { Kernels = kernels } } };

    // A rival's replicates are the same under any null, unless they draw from its fit.
    private static TestSetup SetupOf(TestDesign design) =>
        design.Test.FollowsModel || design.Resamples ? design.Setup : design.Setup with { Model = null };

    private static string Label(Cell cell, bool forNull)
    {
        string test = cell.Grid is null ? cell.Test : $"m = {cell.M}, {cell.Grid} grid, {cell.Reference} reference";
        string model = cell.Null is null ? "" : $", null {cell.Null}";
        return $"{(forNull ? "null law" : cell.Varied.Label(cell.Data))}, p = {cell.P}, n = {cell.N}, {test}{model}";
    }

    private Resampling ResamplingOf(TestDesign design) =>
        new(design.Calibration == Calibration.WarpSpeed, design.Calibration == Calibration.Bootstrap ? file.Bootstrap : 0);

    private ReplicateLayout LayoutOf(TestDesign design)
    {
        var key = (design.Test, Setup: SetupOf(design), Resampling: ResamplingOf(design));
        return layouts.TryGetValue(key, out var known) ? known : layouts[key] = ReplicateLayout.Of(key.Test, key.Setup, key.Resampling);
    }

    private Condition Simulate(CellRequest request, NullModel source, bool forNull)
    {
        var (test, setup) = (request.Design.Test, SetupOf(request.Design));
        var data = new DataSource(file.Seed, source.Canonical, setup.P, setup.N, forNull);
        string[] plugins = Plugins([.. source.PluginHashes, .. setup.Model?.PluginHashes ?? [], test.PluginHash]);
        return Register(new TestSimulation(data, test, setup, ResamplingOf(request.Design), plugins), request.Cell, forNull);
    }

    private Condition SimulateSubsets(CellRequest request)
    {
        var (setup, settings) = (request.Design.Setup, request.Design.Setup.Settings);
        var subsets = new SubsetSimulation(file.Seed, setup.P, setup.N, settings.M!.Value, settings.Grid!.Value, settings.Kernels!);
        return Register(subsets, request.Cell, forNull: true);
    }

    private string[] Plugins(string?[] hashes)
    {
        string[] needed = [.. hashes.OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        PluginHashes.UnionWith(needed);

        // Records compare arrays by reference, so equal sets must be one array for equal simulations to be found again.
        return pluginSets.TryAdd(string.Concat(needed), needed) ? needed : pluginSets[string.Concat(needed)];
    }

    private Condition Register(Simulation simulation, Cell cell, bool forNull) => conditions.TryGetValue(simulation, out var known)
        ? known
        : conditions[simulation] = simulation.ToCondition(Label(cell, forNull), forNull ? file.NullReplicates : replicates);

    /// <summary>All of a design but its kernel.</summary>
    private sealed record SharedTransport(HypothesisTest Test, string? Null, TestSetup Setup, Calibration? Calibration)
    {
        public static SharedTransport Of(TestDesign design) => new(
            design.Test,
            design.Setup.Model?.Canonical,
            design.Setup with { Model = null, Settings = design.Setup.Settings with { Kernels = null } },
            design.Calibration);
    }
}
