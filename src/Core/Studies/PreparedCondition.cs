using OtGof.Inference.NullLaws;
using OtGof.Models.Plugins;
using OtGof.Randomness;

namespace OtGof.Studies;

/// <summary>A condition that is ready to compute replicates on one thread.</summary>
internal sealed record PreparedCondition(string Definition, string Id, StreamKey Key, int Width, Replicator Replicate)
{
    // A script is given up after this many failures. One that crashes or hangs is slow to try, so that counts for more.
    private const int MaxFailures = 40, CostOfLostInterpreter = 8;
    private bool hasSucceeded;

    /// <summary>Returns the reason if the replicate failed, and then fills the row with NaN.</summary>
    public string? Compute(int replicate, Span<double> row, PluginScope scope)
    {
        scope.Cancellation.ThrowIfCancellationRequested();
        scope.Fault = ScriptFault.None;
        try
        {
            Replicate(Key.With(replicate), row, scope.Cancellation);
            hasSucceeded = true;
            return null;
        }
        catch (Exception error) when (NullSimulation.IsFailedReplicate(error))
        {
            row.Fill(double.NaN);
            return error.Message;
        }
    }

    /// <summary>
    /// Decides, before a script's first failure is stored, whether it fails on every replicate. The verdict rests on the
    /// condition's first replicates, so it is the same for every shard and worker.
    /// </summary>
    /// <exception cref="InputException">It does.</exception>
    public void RequireHope(int failed, string reason, ScriptFault fault, CancellationToken cancellation)
    {
        if (hasSucceeded || fault == ScriptFault.None)
        {
            return;
        }

        using var scope = new PluginScope(cancellation);
        var row = new double[Width];
        string? firstReason = null;
        int tried = 0;
        for (int cost = 0; cost < MaxFailures; tried++)
        {
            scope.Fault = fault;
            if ((tried == failed ? reason : Compute(tried, row, scope)) is not { } failure)
            {
                return;
            }

            firstReason ??= failure;
            cost += scope.Fault == ScriptFault.LostInterpreter ? CostOfLostInterpreter : 1;
        }

        throw new InputException($"Each of the first {tried} replicates failed. {firstReason}") { StopsStudy = true };
    }
}
