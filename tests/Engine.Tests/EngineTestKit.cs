using Akka.Actor;
using Akka.Configuration;
using Akka.Persistence.TestKit;
using Akka.TestKit.Xunit2;
using OtGof.Protocol;

namespace OtGof.Engine.Tests;

/// <summary>An actor system with the engine's settings, whose journal lives in memory and can be made to fail.</summary>
public abstract class EngineTestKit(string ownSettings = "") : TestKit(
    BootstrapSetup.Create().WithConfig(ConfigurationFactory.ParseString(ownSettings).WithFallback(Settings)).And(MessageSerializer.Setup),
    "engine")
{
    private static readonly Config Settings = ConfigurationFactory.ParseString("""
        akka.test.single-expect-default = 60s
        akka.scheduler.tick-duration = 10ms
        akka.persistence.journal.plugin = akka.persistence.journal.test
        akka.persistence.journal.test.class = "Akka.Persistence.TestKit.TestJournal, Akka.Persistence.TestKit"
        akka.persistence.journal.test.circuit-breaker { call-timeout = 60s, reset-timeout = 50ms }
        akka.persistence.snapshot-store.plugin = akka.persistence.snapshot-store.inmem
        """).WithFallback(ActorSystems.Shared);

    protected ITestJournal Journal => TestJournal.FromRef(Akka.Persistence.Persistence.Instance.Apply(Sys).JournalFor(null));

    protected async Task StopAsync(IActorRef actor) => await actor.GracefulStop(RemainingOrDefault);
}
