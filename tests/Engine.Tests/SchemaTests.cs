using System.Runtime.Serialization;
using System.Text;
using Google.Protobuf;
using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Engine.Tests;

public sealed class SchemaTests : EngineTestKit
{
    private static readonly string LongestText = Bounds.Clip(new string('語', 1000));
    private static readonly string ConditionId = new('f', 64);

    [Fact]
    public void A_stored_event_keeps_its_bytes()
    {
        // Field 3 holds field 1 = 1, by Protobuf's encoding rules. Then comes its CRC-32C, computed bit by bit elsewhere.
        var paused = new StudyEvent { PhaseChanged = new() { Phase = Phase.Paused } };
        var serializer = (MessageSerializer)Sys.Serialization.FindSerializerFor(paused);

        Assert.Equal((7100, "otgof.v1.StudyEvent"), (serializer.Identifier, serializer.Manifest(paused)));
        Assert.Equal("1A0208012BA830C8", Convert.ToHexString(serializer.ToBinary(paused)));
    }

    [Fact]
    public void Every_flipped_bit_is_noticed()
    {
        byte[] bytes = MessageSerializer.Write(Toy.Result(Toy.Key(98, 3)));
        Assert.Equal(Toy.Result(Toy.Key(98, 3)), MessageSerializer.Read(bytes, "otgof.v1.ShardResult"));
        for (int bit = 0; bit < 8 * bytes.Length; bit++)
        {
            byte[] flipped = [.. bytes];
            flipped[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<InvalidDataException>(() => MessageSerializer.Read(flipped, "otgof.v1.ShardResult"));
        }
    }

    [Fact]
    public void Json_goes_neither_in_nor_out()
    {
        Assert.Throws<SerializationException>(() => Sys.Serialization.Deserialize("""{"$type":"System.Version"}"""u8.ToArray(), 1, ""));
        Assert.Throws<SerializationException>(() => Sys.Serialization.Serialize(new Version(1, 0)));
    }

    [Fact]
    public void A_long_text_is_cut_between_characters()
    {
        Assert.Equal("short", Bounds.Clip("short"));
        Assert.Equal(string.Concat(Enumerable.Repeat("😀", 99)) + "...", Bounds.Clip(string.Concat(Enumerable.Repeat("😀", 500))));
        Assert.InRange(Encoding.UTF8.GetByteCount(LongestText), Bounds.TextBytes - 3, Bounds.TextBytes);
    }

    [Fact]
    public void The_largest_messages_fit_into_a_frame()
    {
        const int Far = int.MaxValue - Bounds.ShardReplicates;
        const string Address = "[ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff]:65535";
        var key = new ShardKey { StudyId = "0123456789ab", ConditionId = ConditionId, First = Far, Count = Bounds.ShardReplicates };
        var failures = Enumerable.Range(Far, Bounds.ShardReplicates).Select(number => new ReplicateFailure(number, new string('x', 5000)));
        var summary = new StudySummary { Name = LongestText, Reason = LongestText };
        var run =
            new Overview.Types.Run { Address = Address, StudyId = key.StudyId, StartUnixMs = long.MaxValue, EndUnixMs = long.MaxValue };
        var warnings = "abcdefghij".Select(kind => new ReplicateWarning(new string(kind, 5000), [.. Enumerable.Range(Far, key.Count)]));
        var notes = ScriptNotes.Of([LongestText], warnings);
        var block = Block.Of(new(ConditionId, Far, key.Count, new double[Bounds.ShardValues], [.. failures]) { Notes = notes });
        var entry = new StudyPage.Types.Entry { Summary = summary, Obstacle = LongestText };
        IMessage[] largest =
        [
            new ShardResult { Key = key, Block = block },
            new Shard { Key = key, Definition = new string('x', StudyLimits.DefinitionBytes) },
            new Heartbeat { Held = { Enumerable.Repeat(key, 16 + (12 * Bounds.Threads)) } },
            new Outline
            {
                Summary = summary,
                Spec = new() { Source = new string('x', 3 * StudyLimits.FileBytes) },
                Gaps = { Enumerable.Repeat(new Outline.Types.Gap { ConditionId = ConditionId, First = Far, Count = Far }, Bounds.Gaps) },
                Bookmark = { Enumerable.Repeat(SettingLimits.Replicates, 2 + (4 * StudyLimits.Cells)) },
            },
            new StudyPage { Entries = { Enumerable.Repeat(entry, Bounds.StudiesInPage) } },
            new Overview
            {
                Nodes = { Enumerable.Repeat(new Overview.Types.Node { Address = Address, Refusal = LongestText }, Bounds.NodesInOverview) },
                Timeline = { Enumerable.Repeat(run, Bounds.Timeline) },
                Notices = { Enumerable.Repeat(new Notice { Text = LongestText }, Bounds.Notices) },
            },
        ];

        Assert.All(largest, message => Assert.InRange(message.CalculateSize(), 0, Bounds.FrameBytes - 10_000));
    }
}
