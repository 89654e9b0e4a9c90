using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace OtGof.Protocol;

/// <summary>Takes the place of Akka's JSON serializer, which would build any type that a peer or a stored row names.</summary>
internal sealed class RefusingSerializer : Serializer
{
    // Akka passes the settings of the serializer that this one replaces.
    public RefusingSerializer(ExtendedActorSystem system, Config _)
        : base(system)
    {
    }

    public override int Identifier => 1;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => throw new SerializationException($"{obj.GetType()} is not in the schema.");

    public override object FromBinary(byte[] bytes, Type type) => throw new SerializationException("JSON messages are refused.");
}
