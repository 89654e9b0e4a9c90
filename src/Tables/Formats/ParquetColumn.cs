using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using ParquetSharp;
using Encoding = System.Text.Encoding;

namespace OtGof.Tables.Formats;

/// <summary>One column of a row group, with its stored values turned into what its logical type says they mean.</summary>
internal sealed class ParquetColumn : IDisposable
{
    private readonly ColumnReader? reader;
    private readonly Func<int, object?[]>? read;

    /// <summary>What every further cell holds, if the column is not read or has failed.</summary>
    private object? filler;

    public ParquetColumn(object filler) => this.filler = filler;

    public ParquetColumn(RowGroupReader group, int leaf)
    {
        try
        {
            reader = group.Column(leaf);
            read = Decoder(reader);
        }
        catch (ParquetException error)
        {
            filler = new UnreadableCell(Damage.Reason(error));
        }
    }

    public object?[] Read(int count)
    {
        try
        {
            if (filler is null)
            {
                return read!(count);
            }
        }
        catch (Exception error) when (error is ParquetException or EndOfStreamException)
        {
            filler = new UnreadableCell(Damage.Reason(error));
        }

        return [.. Enumerable.Repeat(filler, count)];
    }

    public void Dispose() => reader?.Dispose();

    private static Func<int, object?[]> Decoder(ColumnReader reader)
    {
        var column = reader.ColumnDescriptor;
        var (kind, scale, isUnsigned) = LogicalTypeOf(column);
        int length = column.TypeLength;
        bool isOptional = column.MaxDefinitionLevel > 0;
        Func<int, object?[]> Cells<T>(ColumnReader<T> typed, Func<T, object> convert) where T : unmanaged =>
            count => ReadCells(typed, count, isOptional, convert);
        return reader switch
        {
            ColumnReader<double> doubles => Cells(doubles, x => x),
            ColumnReader<float> floats => Cells(floats, x => (double)x),
            ColumnReader<bool> flags => Cells(flags, x => x),
            ColumnReader<int> ints => Cells(ints, x => OfInteger(isUnsigned ? unchecked((uint)x) : (long)x, kind, scale)),
            ColumnReader<long> longs => Cells(longs, x => isUnsigned ? (double)unchecked((ulong)x) : OfInteger(x, kind, scale)),
            ColumnReader<ByteArray> arrays => Cells(arrays, x => OfBytes(Copy(x.Pointer, x.Length), kind, scale)),
            ColumnReader<FixedLenByteArray> arrays => Cells(arrays, x => OfBytes(Copy(x.Pointer, length), kind, scale)),
            ColumnReader<Int96> stamps => Cells(stamps, x => new TypedText($"({x})")),
            _ => throw new InvalidDataException($"the column {column.Name} has an unknown type"),
        };
    }

    /// <summary>The scale is a decimal's, or the digits that a time has after the second.</summary>
    private static (LogicalTypeEnum Kind, int Scale, bool IsUnsigned) LogicalTypeOf(ColumnDescriptor column)
    {
        static int Digits(TimeUnit unit) => unit == TimeUnit.Millis ? 3 : unit == TimeUnit.Micros ? 6 : 9;
        try
        {
            using var type = column.LogicalType;
            int scale = type switch
            {
                DecimalLogicalType number => number.Scale,
                TimestampLogicalType stamp => Digits(stamp.TimeUnit),
                TimeLogicalType time => Digits(time.TimeUnit),
                _ => 0,
            };
            return (type.Type, scale, type is IntLogicalType { IsSigned: false });
        }
        catch (ArgumentOutOfRangeException)
        {
            // A type that is newer than the library may mean anything, so it is not taken for a number.
            return (LogicalTypeEnum.Undefined, 0, false);
        }
    }

    private static object?[] ReadCells<T>(ColumnReader<T> reader, int count, bool isOptional, Func<T, object> convert) where T : unmanaged
    {
        var cells = new object?[count];
        var values = new T[count];
        var levels = new short[count];
        for (int row = 0; row < count;)
        {
            // A batch ends with its page, and its byte arrays point into that page, so they are converted at once.
            long rows = reader.HasNext ? reader.ReadBatch(count - row, levels, null, values, out _) : 0;
            if (rows == 0)
            {
                throw new EndOfStreamException("it ends before the other columns");
            }

            for (int i = 0, next = 0; i < rows; i++)
            {
                cells[row++] = isOptional && levels[i] == 0 ? null : convert(values[next++]);
            }
        }

        return cells;
    }

    private static object OfInteger(long value, LogicalTypeEnum kind, int scale) => kind switch
    {
        LogicalTypeEnum.None or LogicalTypeEnum.Int => (double)value,
        LogicalTypeEnum.Decimal => OfDecimal(value, scale),
        LogicalTypeEnum.Date => Instant(value * 86_400m, "yyyy-MM-dd"),
        LogicalTypeEnum.Time => Instant(value / (decimal)Math.Pow(10, scale), "HH:mm:ss.FFFFFFF"),
        LogicalTypeEnum.Timestamp => Instant(value / (decimal)Math.Pow(10, scale), "yyyy-MM-dd HH:mm:ss.FFFFFFF"),
        _ => new TypedText($"({value})"),
    };

    private static object OfBytes(byte[] bytes, LogicalTypeEnum kind, int scale) => kind switch
    {
        LogicalTypeEnum.String => Encoding.UTF8.GetString(bytes),
        LogicalTypeEnum.Decimal => OfDecimal(new BigInteger(bytes, isUnsigned: false, isBigEndian: true), scale),
        LogicalTypeEnum.Float16 => (double)BinaryPrimitives.ReadHalfLittleEndian(bytes),
        LogicalTypeEnum.None or LogicalTypeEnum.Enum or LogicalTypeEnum.Json when Utf8.IsValid(bytes) =>
            new TypedText(Encoding.UTF8.GetString(bytes)),
        _ => new TypedText(Convert.ToHexString(bytes)),
    };

    // A division may miss the nearest double, which the same number in a text file would give.
    private static double OfDecimal(BigInteger digits, int scale) =>
        double.Parse(FormattableString.Invariant($"{digits}e{-scale}"), CultureInfo.InvariantCulture);

    private static TypedText Instant(decimal seconds, string format)
    {
        decimal ticks = DateTime.UnixEpoch.Ticks + (seconds * TimeSpan.TicksPerSecond);
        bool isInCalendar = ticks >= 0 && ticks <= DateTime.MaxValue.Ticks;
        return new(isInCalendar ? new DateTime((long)ticks).ToString(format, CultureInfo.InvariantCulture) : $"({seconds} s)");
    }

    private static byte[] Copy(nint pointer, int length)
    {
        var bytes = new byte[length];
        if (length > 0)
        {
            Marshal.Copy(pointer, bytes, 0, length);
        }

        return bytes;
    }
}
