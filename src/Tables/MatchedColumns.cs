namespace OtGof.Tables;

/// <summary>Pairs the columns of two tables for a two-sample test.</summary>
internal static class MatchedColumns
{
    /// <summary>
    /// Columns are matched by name. They are matched in order when a table has no header, or when the second's are listed too.
    /// </summary>
    public static (DataSet First, DataSet Second) Of(Selection first, Selection second)
    {
        var (a, b) = (first.Table, second.Table);
        var (rowsA, rowsB) = (first.Rows.In(a), second.Rows.In(b));
        bool asked = first.Columns.Count > 0;
        var left = ColumnChoice.Of(a, first.Columns, rowsA);
        IReadOnlyList<Column> right;
        string[] doubts = [];
        if (second.Columns.Count > 0 || !a.HasHeader || !b.HasHeader)
        {
            right = ColumnChoice.Of(b, second.Columns.Count > 0 || a.HasHeader || b.HasHeader ? second.Columns : first.Columns, rowsB);
            if (left.Count != right.Count)
            {
                throw new InputException($"{Listing(a, left)}, but {Listing(b, right)}. Pair them with --columns and --columns2.");
            }
        }
        else
        {
            var numeric = ColumnChoice.Of(b, [], rowsB);
            var pairs = left.Select(column => (Left: column, Right: ColumnChoice.Named(b, column.Name))).ToList();
            if (asked ? pairs.Exists(pair => pair.Right is null) : pairs.TrueForAll(pair => pair.Right is null))
            {
                throw new InputException(
                    $"Columns are matched by name: {Listing(a, left)}, but {Listing(b, numeric)}. "
                    + "Rename them, or list the second file's columns in matching order with --columns2.");
            }

            Column[] matched = [.. pairs.Where(pair => pair.Right is not null).Select(pair => pair.Left)];
            right = [.. pairs.Select(pair => pair.Right).OfType<Column>()];
            string[] alone = [.. left.Except(matched).Concat(numeric.Except(right)).Select(column => column.Name)];
            left = matched;
            doubts = asked || alone is [] ? [] : [$"Only one of the files has {Abridged.List(alone)}, so the test leaves that out."];
        }

        var data = DataSet.Of(a, left, rowsA, asked);
        return (data with { Warnings = [.. data.Warnings, .. doubts] }, DataSet.Of(b, right, rowsB, asked || second.Columns.Count > 0));
    }

    private static string Listing(Table table, IReadOnlyList<Column> columns) =>
        $"{table.Name} gives the columns {Abridged.List([.. columns.Select(column => column.Name)])}";
}
