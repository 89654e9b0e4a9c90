using Microsoft.Extensions.Logging;
using OtGof.Protocol.Clustering;

namespace OtGof.Node;

/// <summary>A member that computes shards. It holds nothing that cannot be computed again.</summary>
internal static class NodeRole
{
    public static Task RunAsync(MemberOptions options, NodeProfile profile, ILogger log, CancellationToken stop) =>
        new Membership(Roles.Node, options, log).RunAsync(
            async (life, over) =>
            {
                var foreman = life.System.ActorOf(Foreman.Of(profile, life.Name, Roles.FindDispatcher(life.System), log));
                await Task.Delay(Timeout.Infinite, over).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (stop.IsCancellationRequested)
                {
                    await Foreman.DrainAsync(foreman);
                }
            },
            stop);
}
