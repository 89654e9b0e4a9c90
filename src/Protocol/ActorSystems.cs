using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Event;

namespace OtGof.Protocol;

/// <summary>Starts an actor system with the settings that a local run and all roles share.</summary>
internal static class ActorSystems
{
    public const string Name = "otgof";

    public static Config Shared { get; } = ConfigurationFactory.ParseString("""
        akka {
          loggers = []
          loglevel = WARNING
          stdout-loglevel = OFF
          log-dead-letters = off
          log-dead-letters-during-shutdown = off

          # A finer tick and spinning dispatcher threads cost an idle node 5 % of a core.
          scheduler.tick-duration = 50ms
          actor.internal-dispatcher.executor = default-executor

          actor.serializers.json = "OtGof.Protocol.RefusingSerializer+Json, OtGof.Protocol"

          # The process outlives its actor systems, and decides itself when one leaves the cluster.
          coordinated-shutdown {
            exit-clr = off
            run-by-clr-shutdown-hook = off
            run-by-actor-system-terminate = off
          }
        }
        """);

    /// <summary>Starts a system whose own warnings and errors go to <paramref name="onTrouble"/>, one at a time.</summary>
    public static ActorSystem Start(Config config, Action<LogEvent> onTrouble, Setup? transport = null)
    {
        // SQLite blocks the thread that calls it, and a heartbeat must not wait for the pool to grow.
        ThreadPool.GetMinThreads(out int workers, out int completionPorts);
        ThreadPool.SetMinThreads(Math.Max(workers, 16), completionPorts);

        var setup = BootstrapSetup.Create().WithConfig(config.WithFallback(Shared)).And(MessageSerializer.Setup);
        var system = ActorSystem.Create(Name, transport is null ? setup : setup.And(transport));
        system.EventStream.Subscribe<LogEvent>(system.ActorOf(Props.Create(() => new Listener(onTrouble)), "log"));
        return system;
    }

    private sealed class Listener : ReceiveActor
    {
        public Listener(Action<LogEvent> onTrouble) => Receive<LogEvent>(onTrouble, entry => entry.LogLevel() >= LogLevel.WarningLevel);
    }
}
