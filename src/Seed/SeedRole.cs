using Akka.Actor;
using Microsoft.Extensions.Logging;
using OtGof.Protocol.Clustering;

namespace OtGof.Seed;

/// <summary>The fixed address through which the others join. It holds no state, so it may die at any time.</summary>
internal static class SeedRole
{
    public static Task RunAsync(MemberOptions options, ILogger log, CancellationToken stop) =>
        new Membership(Roles.Seed, options, log).RunAsync(
        (incarnation, ending) =>
        {
            incarnation.System.ActorOf(Props.Create(() => new RejoinListener(incarnation)), Roles.RejoinListenerName);
            return Task.Delay(Timeout.Infinite, ending);
        },
        stop);
}
