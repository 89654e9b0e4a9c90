using Akka.Actor;
using Microsoft.Extensions.Logging;
using OtGof.Protocol.Clustering;

namespace OtGof.Seed;

/// <summary>The fixed address through which the others join. It holds no state, so it may die at any time.</summary>
internal static class SeedRole
{
    public static Task RunAsync(MemberOptions options, ILogger log, CancellationToken stop) =>
        new Membership(Roles.Seed, options, log).RunAsync(
        (life, over) =>
        {
            life.System.ActorOf(Props.Create(() => new Doorman(life)), Roles.DoormanName);
            return Task.Delay(Timeout.Infinite, over);
        },
        stop);
}
