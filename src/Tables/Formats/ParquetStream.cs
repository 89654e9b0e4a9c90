using System.Buffers.Binary;
using System.Reflection;
using Parquet.Meta;

namespace OtGof.Tables.Formats;

/// <summary>
/// A stream that throws at its end. Parquet.Net 6.1 takes the -1 there for one more byte of a number, and so never returns
/// from metadata that is damaged.
/// </summary>
internal sealed class ParquetStream : MemoryStream
{
    private const int TrailerBytes = 8;

    private ParquetStream(ArraySegment<byte> bytes)
        : base(bytes.Array!, bytes.Offset, bytes.Count, writable: false)
    {
    }

    public static ParquetStream Of(ArraySegment<byte> file)
    {
        if (file.Count < TrailerBytes || !file.AsSpan().EndsWith("PAR1"u8))
        {
            throw new EndOfStreamException("its end is missing");
        }

        // The library copies the footer into a stream of its own, so its internal parser is tried on one of these first.
        int length = BinaryPrimitives.ReadInt32LittleEndian(file[^TrailerBytes..]);
        using var footer = new ParquetStream(file[^(TrailerBytes + length)..^TrailerBytes]);
        const BindingFlags Internal = BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.DoNotWrapExceptions;
        if (typeof(FileMetaData).GetMethod("Read", Internal) is { } parse)
        {
            parse.Invoke(null, Internal, null, [Activator.CreateInstance(parse.GetParameters()[0].ParameterType, footer)], null);
        }

        return new(file);
    }

    public override int ReadByte() => base.ReadByte() is >= 0 and var next ? next : throw new EndOfStreamException();
}
