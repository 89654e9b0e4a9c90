using OtGof.Tables;
using ParquetSharp;
using ParquetSharp.IO;
using static OtGof.Tests.Tables.Reading;

namespace OtGof.Tests.Tables;

/// <summary>Apache Arrow writes known values in each type, encoding and codec, and the same values must come back.</summary>
public class ParquetTests
{
    // Enough for several pages in each of two row groups.
    private const int Rows = 300;
    private static readonly int[] Steps = [.. Enumerable.Range(0, Rows).Select(i => (i * 37 % 251) - 125)];
    private static readonly Case[] Numbers =
    [
        Of("double", k => k / 7.0, k => k / 7.0),
        Of("float", k => k / 7f, k => k / 7f),
        Of("half", k => (Half)(k / 8.0), k => k / 8.0),
        Of("int8", k => (sbyte)k, k => k),
        Of("int16", k => (short)(250 * k), k => 250 * k),
        Of("int32", k => 17_000_000 * k, k => 17e6 * k),
        Of("int64", k => (long)k << 56, k => k * Math.Pow(2, 56)),
        Of("uint8", k => (byte)(k + 130), k => k + 130),
        Of("uint16", k => (ushort)(k + 65_000), k => k + 65_000),
        Of("uint32", k => (uint)(k + 4_000_000_000), k => k + 4e9),
        Of("uint64", k => (ulong)(k + 130) << 56, k => (k + 130) * Math.Pow(2, 56)),
        Of("decimal9", k => k / 100m, k => k / 100.0, LogicalType.Decimal(9, 2)),
        Of("decimal18", k => k / 100m, k => k / 100.0, LogicalType.Decimal(18, 6)),
        Of("decimal28", k => k / 100m, k => k / 100.0, LogicalType.Decimal(28, 20)),
    ];

    public static TheoryData<Compression, ParquetDataPageVersion> Codecs
    {
        get
        {
            var cases = new TheoryData<Compression, ParquetDataPageVersion>();
            foreach (var codec in Enum.GetValues<Compression>().Except([Compression.Lzo, Compression.Bz2, Compression.Lz4Frame]))
            {
                cases.Add(codec, ParquetDataPageVersion.V1);
                cases.Add(codec, ParquetDataPageVersion.V2);
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Codecs))]
    public void Every_numeric_type_comes_back_under_every_codec(Compression codec, ParquetDataPageVersion pages) =>
        AssertExact(Numbers, properties => properties.Compression(codec).DataPageVersion(pages));

    [Theory]
    [InlineData(Encoding.Plain, "")]
    [InlineData(Encoding.ByteStreamSplit, "")]
    [InlineData(Encoding.DeltaBinaryPacked, "int")]
    [InlineData(Encoding.DeltaByteArray, "decimal28")]
    public void Every_encoding_comes_back(Encoding encoding, string names) => AssertExact(
        Array.FindAll(Numbers, number => number.Column.Name.Contains(names)),
        properties => properties.DisableDictionary().Encoding(encoding));

    [Fact]
    public void Other_types_are_no_numbers_but_can_name_groups()
    {
        var noon = new DateTime(2024, 2, 29, 12, 0, 0, DateTimeKind.Utc);
        static double[] Pair(int k) => [k, k];
        Case[] others =
        [
            Of("flag", k => k > 0, _ => 0),
            Of("date", _ => new Date(2024, 2, 29), _ => 0),
            Of("stamp", _ => noon, _ => 0),
            Of("stamp in ns", _ => new DateTimeNanos(noon), _ => 0),
            Of("time", _ => noon.TimeOfDay, _ => 0),
            Of("time in ms", _ => noon.TimeOfDay, _ => 0, LogicalType.Time(true, TimeUnit.Millis)),
            Of("uuid", _ => Guid.Empty, _ => 0),
            new(new Column<double[]>("list"), (writer, steps) => Write<double[]>(writer, [.. steps.Select(Pair)]), _ => 0),
            new(new Column<string>("label"), (writer, steps) => Write(writer, Array.ConvertAll(steps, _ => "# one")), _ => 0),
        ];

        var table = Read(File([.. others.Reverse(), Numbers[0]], properties => properties));

        Assert.Equal(Rows, table.Rows);
        Assert.Equal(["double"], table.Data().Columns);
        string Group(string by) => GroupedData.Of(new(table, []), by).Groups[0].Group!;
        Assert.Equal(
            ["2024-02-29", "2024-02-29 12:00:00", "12:00:00", "# one"],
            [Group("date"), Group("stamp in ns"), Group("time"), Group("label")]);
    }

    [Fact]
    public void A_changed_bit_fails_its_page_and_leaves_the_other_columns()
    {
        byte[] bytes = File(Numbers[..2], properties => properties.DisableDictionary().Compression(Compression.Uncompressed));
        bytes[bytes.AsSpan().IndexOf(BitConverter.GetBytes(Steps[2] / 7.0))] ^= 1;

        Assert.Matches("column double cannot be read.*checksum.*--columns", Refusal(() => Read(bytes).Data()));
        Assert.Equal(Expected(Numbers[1]), Read(bytes).Data("float").Column(0));
    }

    [Fact]
    public void An_encrypted_column_is_left_out_and_named()
    {
        using var column = new ColumnEncryptionPropertiesBuilder("double");
        using var builder = new FileEncryptionPropertiesBuilder(new byte[16]);
        using var encryption = builder.SetPlaintextFooter().EncryptedColumns([column.Key(new byte[16]).Build()]).Build();

        var data = Read(File(Numbers[..2], properties => properties.Encryption(encryption))).Data();

        Assert.Equal(Expected(Numbers[1]), data.Column(0));
        Assert.Contains("encryption, and leaves out double", Assert.Single(data.Warnings));
    }

    private static bool IsNull(int step) => step % 10 == 0;

    private static double[] Expected(Case number) => [.. Steps.Where(step => !IsNull(step)).Select(number.Value)];

    private static Table Read(byte[] bytes) => TableReader.Read(bytes, "file", new());

    private static void AssertExact(Case[] cases, Func<WriterPropertiesBuilder, WriterPropertiesBuilder> configure)
    {
        var data = Read(File(cases, configure)).Data();

        Assert.Equal(cases.Select(number => number.Column.Name), data.Columns);
        Assert.Equal(Enumerable.Range(1, Rows).Where(row => IsNull(Steps[row - 1])), data.OmittedRows);
        Assert.All(cases.Index(), number => Assert.Equal(Expected(number.Item), data.Column(number.Index)));
    }

    private static Case Of<T>(string name, Func<int, T> stored, Func<int, double> value, LogicalType? type = null) where T : struct => new(
        new Column<T?>(name, type),
        (writer, steps) => Write(writer, Array.ConvertAll(steps, k => IsNull(k) ? (T?)null : stored(k))),
        value);

    private static void Write<T>(ColumnWriter column, T[] values)
    {
        using var writer = column.LogicalWriter<T>();
        writer.WriteBatch(values);
    }

    private static byte[] File(Case[] cases, Func<WriterPropertiesBuilder, WriterPropertiesBuilder> configure)
    {
        using var stream = new MemoryStream();
        using var output = new ManagedOutputStream(stream, leaveOpen: true);
        using var builder = new WriterPropertiesBuilder();
        using var properties = configure(builder.EnablePageChecksum().WriteBatchSize(40).DataPagesize(64)).Build();
        using var file = new ParquetFileWriter(output, [.. cases.Select(number => number.Column)], properties);
        foreach (int[] steps in Steps.Chunk(Rows / 2))
        {
            using var group = file.AppendRowGroup();
            Array.ForEach(cases, number => number.Write(group.NextColumn(), steps));
        }

        file.Close();
        return stream.ToArray();
    }

    private sealed record Case(ParquetSharp.Column Column, Action<ColumnWriter, int[]> Write, Func<int, double> Value);
}
