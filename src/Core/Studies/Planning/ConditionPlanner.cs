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
    private readonly Dictionary<(int P, int? N, TransportSettings Transport, Calibration Calibration), KernelColumns> kernels;
    private readonly Dictionary<Simulation, Condition> conditions = [];
    private readonly Dictionary<string, string[]> pluginSets = [];

    public ConditionPlanner(StudyFile file, int replicates, IEnumerable<CellRequest> requests)
    {
        (this.file, this.replicates) = (file, replicates);
        kernels = requests.OfType<CellRequest.Transport>().GroupBy(SharingKey, request => request.Design.Kernel)
            .ToDictionary(group => group.Key, KernelColumns.Canonical);
    }

    public SortedSet<string> PluginHashes { get; } = new(StringComparer.Ordinal);

    public Evidence EvidenceFor(CellRequest request) =>
        request is CellRequest.Transport transport ? TransportEvidence(transport) : RivalEvidence((CellRequest.Rival)request);

    private static (int, int?, TransportSettings, Calibration) SharingKey(CellRequest.Transport request) =>
        (request.Cell.P, request.Cell.N, request.Design.Transport, request.Design.Calibration);

    private static string Describe(Cell cell, string? source) => $"{source ?? "null law"}, p = {cell.P}, n = {cell.N}";

    private Evidence TransportEvidence(CellRequest.Transport request)
    {
        var (cell, design, settings) = (request.Cell, request.Design, request.Design.Transport);
        var layout = kernels[SharingKey(request)];
        var shared = layout.Choices;
        int[] columns = layout.Of(design.Kernel);
        string transport = $"m = {settings.M}, {cell.Grid} grid, {cell.Reference} reference";
        Condition Simulate(NullModel source, bool forNull, int bootstrap = 0) => Register(
            new TransportSimulation(
                SourceOf(cell, source, forNull),
                request.Null.Canonical,
                Plugins([.. source.PluginHashes, .. request.Null.PluginHashes]),
                settings,
                shared,
                design.Calibration == Calibration.WarpSpeed,
                bootstrap),
            $"{Describe(cell, forNull ? null : cell.Data)}, {transport}",
            forNull);

        if (design.Calibration == Calibration.Bootstrap)
        {
            var condition = Simulate(request.Data!, forNull: false, file.Bootstrap);
            int first = 2 * Array.IndexOf(shared, design.Kernel);
            return new Evidence.OwnPValues(new(condition, [first, first + 1, condition.Width - 1]));
        }

        var observed = request.Data is null ? null : new Series(Simulate(request.Data, forNull: false), columns);
        switch (design.Calibration)
        {
            case Calibration.WarpSpeed:
                return new Evidence.Simulated(
                    observed, observed! with { Columns = [.. columns.Select(column => column + layout.Kernels.Length)] });
            case Calibration.Asymptotic:
                var spectrum = new SpectrumSimulation(cell.P, settings.Grid, design.Kernel);
                return new Evidence.Asymptotic(observed, spectrum.ToCondition($"asymptotic law, p = {cell.P}, {cell.Grid} grid", 1));
            case Calibration.Exact when design.UsesSubsets:
                var subsets = new SubsetSimulation(file.Seed, cell.P, cell.N!.Value, settings.M, settings.Grid, shared);
                return new Evidence.Simulated(
                    observed, new(Register(subsets, $"{Describe(cell, null)}, {transport}", forNull: true), columns));
            default:
                return new Evidence.Simulated(observed, new(Simulate(request.Under!, forNull: true), columns));
        }
    }

    private Evidence RivalEvidence(CellRequest.Rival request)
    {
        var cell = request.Cell;
        if (request.Test.ReasonToSkip(cell.N!.Value, cell.P) is { } reason)
        {
            return new Evidence.Skipped(reason);
        }

        Condition Simulate(NullModel source, bool forNull) => Register(
            new RivalSimulation(SourceOf(cell, source, forNull), cell.Test, Plugins([.. source.PluginHashes, request.PluginHash])),
            $"{Describe(cell, forNull ? null : cell.Data)}, {cell.Test}",
            forNull);

        var observed = request.Data is null ? null : Simulate(request.Data, forNull: false);
        return request.Under is null
            ? new Evidence.OwnPValues(new(observed!, [0, 1]))
            : new Evidence.Simulated(observed is null ? null : new(observed, [0]), new(Simulate(request.Under, forNull: true), [0]));
    }

    private DataSource SourceOf(Cell cell, NullModel model, bool forNull) =>
        new(file.Seed, model.Canonical, cell.P, cell.N!.Value, forNull);

    private string[] Plugins(string?[] hashes)
    {
        string[] needed = [.. hashes.OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        PluginHashes.UnionWith(needed);

        // Records compare arrays by reference, so equal sets must be one array for equal simulations to be found again.
        return pluginSets.TryAdd(string.Concat(needed), needed) ? needed : pluginSets[string.Concat(needed)];
    }

    private Condition Register(Simulation simulation, string label, bool forNull) => conditions.TryGetValue(simulation, out var known)
        ? known
        : conditions[simulation] = simulation.ToCondition(label, forNull ? file.NullReplicates : replicates);
}
