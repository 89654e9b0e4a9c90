using Akka.Actor;

namespace OtGof.Engine.Tests;

[Flags]
public enum Fault
{
    Lose = 1,
    Repeat = 2,
    Delay = 4,
}

/// <summary>
/// Stands between a node and the dispatcher, and mistreats every third message of the <paramref name="victim"/> type, or of any.
/// </summary>
internal sealed class FaultyWire(Fault faults, string? victim)
{
    private readonly Fault[] repertoire = [.. Enum.GetValues<Fault>().Where(fault => faults.HasFlag(fault))];
    private int seen;

    public int Faults => seen / 3;

    public Props To(IActorRef dispatcher) => Props.Create(() => new Relay(this, dispatcher));

    private Fault? FateOf(object message) =>
        (victim is null || message.GetType().Name == victim) && Interlocked.Increment(ref seen) is var number && number % 3 == 0
            ? repertoire[number / 3 % repertoire.Length]
            : null;

    private sealed class Relay : ReceiveActor, IWithTimers
    {
        private IActorRef node = ActorRefs.Nobody;

        public Relay(FaultyWire wire, IActorRef dispatcher)
        {
            Receive<Late>(late => late.Target.Tell(late.Message));
            ReceiveAny(message =>
            {
                bool outbound = !Sender.Equals(dispatcher);
                node = outbound ? Sender : node;
                var target = outbound ? dispatcher : node;
                var fate = wire.FateOf(message);
                if (fate is null or Fault.Repeat)
                {
                    target.Tell(message);
                }

                if (fate is Fault.Repeat or Fault.Delay)
                {
                    // A delayed message is taken for lost, and then arrives after all.
                    Timers.StartSingleTimer(new object(), new Late(target, message), TimeSpan.FromSeconds(fate == Fault.Delay ? 8 : 0.1));
                }
            });
        }

        public ITimerScheduler Timers { get; set; } = null!;
    }

    private sealed record Late(IActorRef Target, object Message);
}
