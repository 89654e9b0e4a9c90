using System.Buffers.Binary;
using System.Collections.Frozen;
using System.Numerics;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace OtGof.Protocol;

/// <summary>
/// Writes a message as Protobuf under its name in the schema, followed by a CRC-32C, since SQLite does not notice a flipped bit.
/// </summary>
internal sealed class MessageSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private const int ChecksumBytes = sizeof(uint);

    // A cluster is upgraded member by member, so a renamed message keeps the manifest that it was released with.
    private static readonly Dictionary<MessageDescriptor, string> ReleasedManifests = new()
    {
        [Heartbeat.Descriptor] = "otgof.v1.Presence",
        [HeartbeatAck.Descriptor] = "otgof.v1.Standing",
        [NodeLeaving.Descriptor] = "otgof.v1.Farewell",
        [RejoinRequest.Descriptor] = "otgof.v1.Invitation",
    };

    private static readonly FrozenDictionary<string, MessageDescriptor> Schema =
        new[] { StoredReflection.Descriptor, WorkReflection.Descriptor, ControlReflection.Descriptor }
            .SelectMany(file => file.MessageTypes)
            .ToFrozenDictionary(ManifestOf);

    public static SerializationSetup Setup { get; } = SerializationSetup.Create(system =>
        [SerializerDetails.Create("otgof", new MessageSerializer(system), [.. Schema.Values.Select(message => message.ClrType)])]);

    /// <summary>Stored with every event.</summary>
    public override int Identifier => 7100;

    public static string ManifestOf(MessageDescriptor message) => ReleasedManifests.GetValueOrDefault(message, message.FullName);

    public static byte[] Write(IMessage message)
    {
        var bytes = new byte[message.CalculateSize() + ChecksumBytes];
        var body = bytes.AsSpan(..^ChecksumBytes);
        message.WriteTo(body);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^ChecksumBytes), Checksum(body));
        return bytes;
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or this release does not know the message.</exception>
    public static IMessage Read(ReadOnlySpan<byte> bytes, string manifest)
    {
        if (!Schema.TryGetValue(manifest, out var message))
        {
            throw new InvalidDataException($"a record is of the unknown kind \"{Bounds.Clip(manifest)}\"");
        }

        if (bytes.Length < ChecksumBytes
            || Checksum(bytes[..^ChecksumBytes]) != BinaryPrimitives.ReadUInt32LittleEndian(bytes[^ChecksumBytes..]))
        {
            throw new InvalidDataException("a record does not match its checksum");
        }

        return message.Parser.ParseFrom(bytes[..^ChecksumBytes]);
    }

    public override string Manifest(object o) => ManifestOf(((IMessage)o).Descriptor);

    public override byte[] ToBinary(object obj) => Write((IMessage)obj);

    public override object FromBinary(byte[] bytes, string manifest) => Read(bytes, manifest);

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (byte rest in bytes)
        {
            crc = BitOperations.Crc32C(crc, rest);
        }

        return ~crc;
    }
}
