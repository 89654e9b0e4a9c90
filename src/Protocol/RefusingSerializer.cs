using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace OtGof.Protocol;

/// <summary>Takes the place, and the identifier, of one of Akka's serializers that does whatever its input asks.</summary>
internal abstract class RefusingSerializer(ExtendedActorSystem system, int identifier) : Serializer(system)
{
    public override int Identifier => identifier;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => throw new SerializationException($"{obj.GetType()} is not in the schema.");

    public override object FromBinary(byte[] bytes, Type type) => throw new SerializationException($"{GetType().Name} is refused.");

    /// <summary>Akka's would build any type that a peer or a stored row names.</summary>
    internal sealed class Json : RefusingSerializer
    {
        // Akka passes the settings of the serializer that this one replaces.
        public Json(ExtendedActorSystem system, Config _)
            : base(system, identifier: 1)
        {
        }
    }

    /// <summary>Akka's reads a peer's order to start an actor here. Akka.NET has no setting that turns this off in a cluster.</summary>
    internal sealed class RemoteDeployment(ExtendedActorSystem system) : RefusingSerializer(system, identifier: 3);
}
