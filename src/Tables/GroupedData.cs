namespace OtGof.Tables;

/// <summary>A selection, split by the values of one column.</summary>
/// <param name="Column">That column's name.</param>
/// <param name="Whole">
/// All the groups' rows together, for describing the file once. Its warnings name the rows that are in no group, and the
/// groups that have no complete row.
/// </param>
/// <param name="Groups">In order of first appearance; at least one. Each has the warnings of <paramref name="Whole"/>.</param>
internal sealed record GroupedData(string Column, DataSet Whole, IReadOnlyList<DataSet> Groups)
{
    /// <param name="selection">The rows and columns. The column that names the groups is never among the data.</param>
    /// <param name="by">That column's name or number.</param>
    public static GroupedData Of(Selection selection, string by)
    {
        var table = selection.Table;
        var rows = selection.Rows.In(table);
        var grouping = ColumnChoice.One(table, by);
        Column[] columns = [.. ColumnChoice.Of(table, selection.Columns, rows).Where(column => column.Field != grouping.Field)];
        if (columns is [])
        {
            throw new InputException($"{table.Name}: {grouping.Name} names the groups, which leaves no column of numbers to test.");
        }

        var all = DataSet.Of(table, columns, rows, wereAskedFor: selection.Columns.Count > 0);
        string?[] labels = Labels(table, grouping);
        var (start, count) = rows.GetOffsetAndLength(table.Rows);
        var members = Enumerable.Range(start + 1, count).ToLookup(row => labels[row - 1]);
        var complete = Enumerable.Range(0, all.Sample.Rows).ToLookup(i => labels[all.Sample.RowNumber(i) - 1]);
        string[] names = [.. members.Select(group => group.Key).OfType<string>()];
        if (!names.Any(complete.Contains))
        {
            throw new InputException($"{table.Name}: no complete row has a value in column {grouping.Name}.");
        }

        var omittedGrouping = new OmittedColumn(grouping.Name, "names the groups");
        all = all with
        {
            OmittedColumns = [.. all.OmittedColumns.Select(column => column.Name == grouping.Name ? omittedGrouping : column)],
            Warnings = [.. all.Warnings, .. Losses(grouping.Name, [.. members[null]], [.. names.Where(name => !complete.Contains(name))])],
        };
        var whole = Part(all, Enumerable.Range(start + 1, count), names.SelectMany(name => complete[name]));
        DataSet Group(string name) => Part(all, members[name], complete[name]) with { Group = name };
        return new(grouping.Name, whole, [.. names.Where(complete.Contains).Select(Group)]);
    }

    /// <summary>Each row's group, or null. In a column of numbers, 1 and 1.0 are one group, named as it is first written.</summary>
    private static string?[] Labels(Table table, Column column)
    {
        // Longer codes may differ and still round to one double.
        const double MaxExact = 1L << 53;
        bool isNumeric = column.Entries.TrueForAll(entry => !entry.IsWord && !entry.IsAmbiguous && Math.Abs(entry.Value) < MaxExact);
        var spellings = new Dictionary<double, string>();
        var labels = new string?[table.Rows];
        foreach (var (row, text) in table.Texts(column).Index())
        {
            var entry = column.Entries[row];
            if (entry.Kind == EntryKind.Unreadable || !table.IsLegible(text))
            {
                string cause = table.IsLegible(text) ? "The file may be damaged." : UserText.UnknownEncoding;
                throw new InputException($"{table.Name}: row {row + 1}, column {column.Name} cannot be read. {cause}");
            }

            if (entry.IsNumber && isNumeric)
            {
                spellings.TryAdd(entry.Value, text);
                labels[row] = spellings[entry.Value];
            }
            else if (entry.IsNumber || entry.IsWord)
            {
                labels[row] = text;
            }
        }

        return labels;
    }

    private static IEnumerable<string> Losses(string column, int[] ungrouped, string[] emptyGroups)
    {
        if (ungrouped is not [])
        {
            string subject = ungrouped is [var only] ? $"Row {only} is" : $"Rows {Abridged.List(ungrouped)} are";
            yield return $"{subject} in no group, for lack of a value in column {column}.";
        }

        if (emptyGroups is not [])
        {
            yield return $"No row is complete where {column} is {Abridged.List(emptyGroups)}, so there is no test for that.";
        }
    }

    /// <param name="all">The complete rows of the selection.</param>
    /// <param name="rowNumbers">The part's rows, complete or not, counted from 1 in the table.</param>
    /// <param name="kept">The places in <paramref name="all"/> of those that are used.</param>
    private static DataSet Part(DataSet all, IEnumerable<int> rowNumbers, IEnumerable<int> kept)
    {
        int[] places = [.. kept.Order()];
        var sample = all.Sample.Select(places);
        sample.ColumnNames = all.Columns;
        sample.RowNumbers = Array.ConvertAll(places, all.Sample.RowNumber);
        return all with { Sample = sample, OmittedRows = [.. rowNumbers.Except(sample.RowNumbers).Order()] };
    }
}
