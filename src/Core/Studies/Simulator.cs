using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;
using OtGof.Studies.Simulations;

namespace OtGof.Studies;

/// <summary>Computes replicates, each a pure function of the condition and its number. One for each worker thread.</summary>
internal sealed class Simulator(Catalog catalog)
{
    /// <summary>Rises only when a correction changes a replicate's value beyond rounding.</summary>
    public const int NumericsVersion = 1;

    // Preparing a condition costs a few solves, and a worker that serves several studies alternates between conditions.
    private const int KeptConditions = 4;
    private readonly List<Prepared> recent = [];

    public ReplicateBlock Run(string definition, int first, int count, CancellationToken cancellation)
    {
        var condition = Prepare(definition, cancellation);
        var values = new double[count * condition.Width];
        List<ReplicateFailure> failures = [];
        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = values.AsSpan(i * condition.Width, condition.Width);
            try
            {
                condition.Replicate(condition.Key.With(first + i), row, cancellation);
            }
            catch (Exception error) when (NullSimulation.IsFailedReplicate(error))
            {
                row.Fill(double.NaN);
                failures.Add(new(first + i, error.Message));
            }
        }

        return new ReplicateBlock(condition.Id, first, count, values, failures);
    }

    /// <summary>The data set that a replicate drew.</summary>
    public Sample DataOf(string definition, int replicate) =>
        (Definition.Read(definition, catalog) as TestSimulation)?.Data.Draw(catalog, replicate)
        ?? throw new InputException("This condition computes the null law from the grid alone, so its replicates have no data.");

    private Prepared Prepare(string definition, CancellationToken cancellation)
    {
        var prepared = recent.Find(known => known.Definition == definition);
        if (prepared is null)
        {
            var simulation = Definition.Read(definition, catalog);
            prepared = new(definition, Definition.IdOf(definition), simulation.Key, simulation.Width, simulation.Prepare(catalog, cancellation));
        }

        recent.Remove(prepared);
        recent.Insert(0, prepared);
        if (recent.Count > KeptConditions)
        {
            recent.RemoveAt(KeptConditions);
        }

        return prepared;
    }

    private sealed record Prepared(string Definition, string Id, StreamKey Key, int Width, Replicator Replicate);
}
