using System.Text;
using OtGof.Inference;
using OtGof.Models.Plugins;
using OtGof.Studies.Simulations;

namespace OtGof.Studies;

/// <summary>Computes replicates, each a pure function of the condition and its number. One for each worker thread.</summary>
internal sealed class Simulator(Catalog catalog)
{
    /// <summary>Rises only when a correction changes a replicate's value beyond rounding.</summary>
    public const int NumericsVersion = 1;

    // Preparing a condition costs a few solves, and a worker that serves several studies alternates between conditions.
    private const int KeptConditions = 4;
    private readonly List<PreparedCondition> recent = [];

    /// <exception cref="InputException">A script fails on every replicate, so that the study should stop.</exception>
    public ReplicateBlock Run(string definition, int first, int count, CancellationToken cancellation)
    {
        using var scope = new PluginScope(cancellation);
        var condition = Prepare(definition, cancellation);
        var values = new double[count * condition.Width];
        List<ReplicateFailure> failures = [];
        List<ReplicateWarning> warnings = [];
        scope.TakeWarnings();
        for (int replicate = first; replicate < first + count; replicate++)
        {
            var row = values.AsSpan((replicate - first) * condition.Width, condition.Width);
            if (condition.Compute(replicate, row, scope) is { } reason)
            {
                failures.Add(new(replicate, reason));
                condition.RequireHope(replicate, reason, scope.Fault, cancellation);
            }

            foreach (var warning in scope.TakeWarnings())
            {
                warnings.Add(new(warning.Text, [replicate]));
            }
        }

        warnings.AddRange(scope.Remarks.Select(remark => new ReplicateWarning(remark, [])));
        return new ReplicateBlock(condition.Id, first, count, values, failures) { Notes = ScriptNotes.Of(scope.Interpreters, warnings) };
    }

    /// <summary>One replicate's values or the reason for its failure, and what scripts printed on the way.</summary>
    public (double[] Values, string? Failure, string Transcript) Replay(string definition, int replicate, CancellationToken cancellation)
    {
        using var preparing = new PluginScope(cancellation);
        var condition = Prepare(definition, cancellation);
        var values = new double[condition.Width];
        var transcript = new StringBuilder();
        using var scope = new PluginScope(cancellation, transcript);
        string? failure = condition.Compute(replicate, values, scope);
        return (values, failure, transcript.ToString());
    }

    /// <summary>The data set that a replicate drew.</summary>
    public Sample DataOf(string definition, int replicate)
    {
        var names = Definition.CatalogFor(definition, catalog);
        return (Definition.Read(definition, names) as TestSimulation)?.Data.Draw(names, replicate)
            ?? throw new InputException("This condition computes the null law from the grid alone, so its replicates have no data.");
    }

    private PreparedCondition Prepare(string definition, CancellationToken cancellation)
    {
        var prepared = recent.Find(known => known.Definition == definition);
        if (prepared is null)
        {
            var names = Definition.CatalogFor(definition, catalog);
            var simulation = Definition.Read(definition, names);
            var replicator = simulation.Prepare(names, cancellation);
            prepared = new(definition, Definition.IdOf(definition), simulation.Key, simulation.Width, replicator);
        }

        recent.Remove(prepared);
        recent.Insert(0, prepared);
        if (recent.Count > KeptConditions)
        {
            recent.RemoveAt(KeptConditions);
        }

        return prepared;
    }
}
