using OtGof.Tables.Layout;
using ParquetSharp;
using ParquetSharp.Schema;

namespace OtGof.Tables.Formats;

/// <summary>The flat columns of a Parquet file, as Apache Arrow's reader decodes them. Lists, dates and the like count as text.</summary>
internal static class ParquetFile
{
    private const string Format = "Parquet";
    private const int CellsInBatch = 100_000;

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PAR1"u8);

    public static TableSource Open(ArraySegment<byte> bytes, TableOptions options) => Damage.Guard(Format, () =>
    {
        using var file = Reader(bytes);
        var fields = Fields(file);
        var records = options.Missing.ReplaceWords(Damage.Guard(Format, Rows(bytes, fields)));
        var unsupported = fields.Where(field => field.Unsupported is not null).GroupBy(field => field.Unsupported, field => field.Name);
        return new TableSource(records, TableShape.Named([.. fields.Select(field => field.Name)]))
        {
            HoldsOnlyData = true,
            Warnings =
            [
                .. unsupported.Select(names =>
                    $"OtGof cannot read {names.Key}, and leaves out {Abridged.List([.. names])}. Save the file again without it."),
            ],
        };
    });

    private static ParquetFileReader Reader(ArraySegment<byte> bytes)
    {
        try
        {
            using var properties = ReaderProperties.GetDefaultReaderProperties();
            properties.EnablePageChecksumVerification();
            return new ParquetFileReader(bytes.AsStream(), properties);
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException)
        {
            throw new InputException("Apache Arrow's reader for Parquet does not load on this system. Save the table as CSV.");
        }
    }

    /// <summary>The fields at the top of the schema. The sizes that the file declares are checked on the way.</summary>
    private static Field[] Fields(ParquetFileReader file)
    {
        var metadata = file.FileMetaData;
        using var root = metadata.Schema.GroupNode;
        TableLimits.CheckSize(1, root.FieldCount);
        Field[] fields = [.. Enumerable.Range(0, root.FieldCount).Select(index => FieldOf(root, index, metadata.Schema))];
        double rows = 0, size = 0;
        for (int index = 0; index < metadata.NumRowGroups; index++)
        {
            using var group = file.RowGroup(index);
            rows += Math.Abs((double)group.MetaData.NumRows);
            foreach (var field in fields.Where(field => field.Leaf is not null))
            {
                try
                {
                    using var chunk = group.MetaData.GetColumnChunkMetaData(field.Leaf!.Value);
                    size += Math.Abs((double)chunk.TotalUncompressedSize);
                    field.Unsupported ??= Unsupported(chunk);
                }
                catch (ParquetException error) when (error.Message.Contains("crypt", StringComparison.OrdinalIgnoreCase))
                {
                    field.Unsupported = "Parquet's encryption";
                }
            }
        }

        TableLimits.CheckSize((long)Math.Min(rows, int.MaxValue), fields.Length);
        TableLimits.CheckUnpacked(size);
        return fields;
    }

    private static Field FieldOf(GroupNode root, int index, SchemaDescriptor schema)
    {
        using var node = root.Field(index);
        if (node.NodeType != NodeType.Primitive || node.Repetition == Repetition.Repeated)
        {
            return new(node.Name, null);
        }

        int leaf = schema.ColumnIndex(node);
        return new(node.Name, leaf >= 0 ? leaf : null);
    }

    private static string? Unsupported(ColumnChunkMetaData chunk)
    {
        if (chunk.Compression is Compression.Lzo)
        {
            return "the codec LZO";
        }

        return Array.TrueForAll(chunk.Encodings, Enum.IsDefined) ? null : "a new encoding of Parquet";
    }

    private static IEnumerable<Record> Rows(ArraySegment<byte> bytes, Field[] fields)
    {
        using var file = Reader(bytes);
        int batch = Math.Max(1, CellsInBatch / Math.Max(1, fields.Length));
        for (int index = 0, line = 1; index < file.FileMetaData.NumRowGroups; index++)
        {
            using var group = file.RowGroup(index);
            var columns = Array.ConvertAll(fields, field => field.Unsupported is null && field.Leaf is { } leaf
                ? new ParquetColumn(group, leaf)
                : new ParquetColumn(new TypedText($"({field.Unsupported ?? "nested values"})")));
            try
            {
                for (long left = group.MetaData.NumRows; left > 0; left -= batch)
                {
                    int count = (int)Math.Min(left, batch);
                    object?[][] cells = Array.ConvertAll(columns, column => column.Read(count));
                    for (int row = 0; row < count; row++)
                    {
                        yield return new Record(line++, Array.ConvertAll(cells, column => column[row]));
                    }
                }
            }
            finally
            {
                Array.ForEach(columns, column => column.Dispose());
            }
        }
    }

    /// <param name="Name">The field's name.</param>
    /// <param name="Leaf">Its column in a row group; null if it is nested.</param>
    private sealed record Field(string Name, int? Leaf)
    {
        /// <summary>The feature that keeps a sound column from being read.</summary>
        public string? Unsupported { get; set; }
    }
}
