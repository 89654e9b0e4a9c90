using Microsoft.Extensions.Logging;
using OtGof.Protocol.Clustering;

namespace OtGof.Node;

/// <summary>A member that computes shards. It holds nothing that cannot be computed again.</summary>
internal static class NodeRole
{
    public static Task RunAsync(MemberOptions options, NodeProfile profile, ILogger log, CancellationToken stop) =>
        new Membership(Roles.Node, options, log).RunAsync(
            async (incarnation, ending) =>
            {
                var dispatcher = Roles.FindDispatcher(incarnation.System);
                var manager = incarnation.System.ActorOf(WorkerManager.Of(profile, incarnation.Name, dispatcher, log));
                await Task.Delay(Timeout.Infinite, ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (stop.IsCancellationRequested)
                {
                    await WorkerManager.DrainAsync(manager);
                }
            },
            stop);
}
