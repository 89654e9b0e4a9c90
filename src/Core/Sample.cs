using System.Globalization;

namespace OtGof;

/// <summary>Observations in p dimensions, stored row by row.</summary>
public sealed class Sample
{
    private readonly double[] values;

    /// <summary>Creates a sample of zeros.</summary>
    public Sample(int rows, int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        Rows = rows;
        Dimension = dimension;
        values = new double[checked(rows * dimension)];
    }

    /// <summary>The number of observations, n.</summary>
    public int Rows { get; }

    /// <summary>The number of columns, p.</summary>
    public int Dimension { get; }

    /// <summary>All values, row after row.</summary>
    public Span<double> Values => values;

    /// <summary>The names that messages use for the columns; without them columns are numbered from 1.</summary>
    public IReadOnlyList<string>? ColumnNames { get; set; }

    /// <summary>Each row's number in the file it came from, when rows were selected or left out.</summary>
    internal IReadOnlyList<int>? RowNumbers { get; set; }

    /// <summary>The value at a row and column, both counted from 0.</summary>
    public ref double this[int row, int column] => ref Row(row)[column];

    /// <summary>Copies rows of equal length into a new sample.</summary>
    public static Sample FromRows(IReadOnlyList<double[]> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        if (rows.Count == 0)
        {
            throw new InputException("The sample has no rows.");
        }

        var sample = new Sample(rows.Count, rows[0].Length);
        for (int i = 0; i < rows.Count; i++)
        {
            if (rows[i].Length != sample.Dimension)
            {
                throw new InputException($"Row {i + 1} has {rows[i].Length} values, but row 1 has {sample.Dimension}.");
            }

            rows[i].CopyTo(sample.Row(i));
        }

        return sample;
    }

    /// <summary>One observation, counted from 0.</summary>
    public Span<double> Row(int row) => values.AsSpan(row * Dimension, Dimension);

    /// <summary>A new sample of the given rows, in that order.</summary>
    internal Sample Select(ReadOnlySpan<int> rows)
    {
        var selected = new Sample(rows.Length, Dimension);
        for (int i = 0; i < rows.Length; i++)
        {
            Row(rows[i]).CopyTo(selected.Row(i));
        }

        return selected;
    }

    /// <summary>A new sample of these rows followed by those of <paramref name="other"/>.</summary>
    internal Sample Above(Sample other)
    {
        var pooled = new Sample(Rows + other.Rows, Dimension);
        Values.CopyTo(pooled.Values);
        other.Values.CopyTo(pooled.Values[values.Length..]);
        return pooled;
    }

    internal string ColumnName(int column) => ColumnNames?[column] ?? (column + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>The column's name in a sentence, where a bare number would not be understood.</summary>
    internal string ColumnLabel(int column) => ColumnName(column) is var name && name == $"{column + 1}" ? $"column {name}" : name;

    internal int RowNumber(int row) => RowNumbers?[row] ?? row + 1;
}
