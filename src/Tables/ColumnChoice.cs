using System.Globalization;

namespace OtGof.Tables;

/// <summary>Finds the columns that a user means.</summary>
internal static class ColumnChoice
{
    /// <summary>The columns asked for, or every numeric one when the list is empty.</summary>
    /// <param name="table">The table.</param>
    /// <param name="wanted">Names or numbers, singly or joined by commas. A name goes before a number.</param>
    /// <param name="rows">The rows that decide whether a column is numeric.</param>
    public static IReadOnlyList<Column> Of(Table table, IReadOnlyList<string> wanted, Range rows)
    {
        if (wanted.Count == 0)
        {
            Column[] numeric = [.. table.Columns.Where(column => column.IsNumeric(rows))];
            if (numeric is [])
            {
                throw table.Error($"{table.Name} has no numeric column.");
            }

            return numeric;
        }

        var names = wanted.SelectMany(list => Named(table, list) is null ? list.Split(',') : [list]);
        Column[] chosen = [.. names.Select(name => One(table, name))];
        if (chosen.GroupBy(column => column.Field).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException($"The column {twice.First().Name} is chosen twice.");
        }

        return chosen;
    }

    public static Column One(Table table, string nameOrNumber) => Named(table, nameOrNumber) ?? Numbered(table, nameOrNumber);

    /// <summary>Letter case matters only where it tells two columns apart.</summary>
    public static Column? Named(Table table, string name)
    {
        List<Column> Equal(StringComparison comparison) => [.. table.Columns.Where(column => column.Name.Equals(name.Trim(), comparison))];
        var found = Equal(StringComparison.Ordinal) is [_, ..] exact ? exact : Equal(StringComparison.OrdinalIgnoreCase);
        if (found.Count > 1)
        {
            throw new InputException($"{table.Name} has {found.Count} columns named '{name.Trim()}'. Choose by number with --columns.");
        }

        return found.FirstOrDefault();
    }

    private static Column Numbered(Table table, string name)
    {
        if (!int.TryParse(name, CultureInfo.InvariantCulture, out int number))
        {
            string advice = table.HasHeader
                ? Spelling.Suggest(name, table.Columns.Select(column => column.Name))
                : "No header was found: choose columns by number, or add --header.";
            throw table.Error($"{table.Name} has no column '{name.Trim()}'. {advice}");
        }

        if (number < 1 || number > table.Columns.Count)
        {
            throw table.Error($"{table.Name} has no column {number}: its columns are numbered 1 to {table.Columns.Count}.");
        }

        return table.Columns[number - 1];
    }
}
