using System.Globalization;
using OtGof.Tables.Layout;
using Parquet;
using Parquet.Schema;

namespace OtGof.Tables.Formats;

/// <summary>The flat columns of a Parquet file. Lists, dates and the like count as text.</summary>
internal static class ParquetFile
{
    private const string Format = "Parquet";

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PAR1"u8);

    public static TableSource Open(ArraySegment<byte> bytes) => Damage.Guard(Format, () =>
    {
        // The reader holds nothing but the stream over these bytes, so it needs no disposing, and no read ever waits.
        var reader = ParquetReader.CreateAsync(ParquetStream.Of(bytes)).GetAwaiter().GetResult();
        var groups = reader.Metadata!.RowGroups;
        TableLimits.CheckSize(groups.Sum(group => Math.Abs(group.NumRows)), reader.Schema.Fields.Count);
        TableLimits.CheckUnpacked(
            groups.SelectMany(group => group.Columns).Sum(column => (double?)column.MetaData?.TotalUncompressedSize ?? 0));
        return new TableSource(Damage.Guard(Format, Rows(reader)), TableShape.Named([.. reader.Schema.Fields.Select(field => field.Name)]));
    });

    private static IEnumerable<Record> Rows(ParquetReader reader)
    {
        for (int index = 0, line = 1; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            Func<int, object?>[] columns = [.. reader.Schema.Fields.Select(field => Column(group, field))];
            for (int row = 0; row < group.RowCount; row++)
            {
                yield return new Record(line++, Array.ConvertAll(columns, column => column(row)));
            }
        }
    }

    private static Func<int, object?> Column(ParquetRowGroupReader group, Field field)
    {
        if (field is not DataField { IsArray: false } data)
        {
            return _ => "(nested values)";
        }

        if (data.ClrType == typeof(string) || data.ClrType == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            group.ReadAsync(data, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
            return row => texts[row];
        }

        return Type.GetTypeCode(data.ClrType) switch
        {
            TypeCode.Double => Numbers<double>(group, data, x => x),
            TypeCode.Single => Numbers<float>(group, data, x => x),
            TypeCode.Int64 => Numbers<long>(group, data, x => x),
            TypeCode.Int32 => Numbers<int>(group, data, x => x),
            TypeCode.Int16 => Numbers<short>(group, data, x => x),
            TypeCode.SByte => Numbers<sbyte>(group, data, x => x),
            TypeCode.UInt64 => Numbers<ulong>(group, data, x => x),
            TypeCode.UInt32 => Numbers<uint>(group, data, x => x),
            TypeCode.UInt16 => Numbers<ushort>(group, data, x => x),
            TypeCode.Byte => Numbers<byte>(group, data, x => x),

            // A cast may miss the nearest double, which the same number in a text file would give.
            TypeCode.Decimal => Numbers<decimal>(
                group, data, x => double.Parse(x.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
            _ => _ => $"({data.ClrType.Name})",
        };
    }

    private static Func<int, object?> Numbers<T>(ParquetRowGroupReader group, DataField field, Func<T, double> convert) where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            group.ReadAsync<T>(field, optional.AsMemory()).AsTask().GetAwaiter().GetResult();
            return row => optional[row] is { } value ? convert(value) : double.NaN;
        }

        var values = new T[group.RowCount];
        group.ReadAsync<T>(field, values.AsMemory()).AsTask().GetAwaiter().GetResult();
        return row => convert(values[row]);
    }
}
