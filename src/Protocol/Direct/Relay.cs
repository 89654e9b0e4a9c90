using Akka.Actor;
using Google.Protobuf;

namespace OtGof.Protocol.Direct;

/// <summary>Stands in for the actor at the other end of a <see cref="MessageStream"/>.</summary>
internal sealed class Relay : ReceiveActor
{
    public Relay(Action<IMessage> send) => Receive(send);

    public static Props To(Action<IMessage> send) => Props.Create(() => new Relay(send));
}
