using OtGof.Numerics;

namespace OtGof.Models;

/// <summary>Refuses data that no continuous model can be tested on, and names the place.</summary>
internal static class SampleCheck
{
    // Values this close, relatively, differ by rounding alone, as 0.1 + 0.2 and 0.3 do.
    private const double Rounding = 1e-15;

    // The share of a column's variance that must be its own. A sum stored in single precision keeps less.
    private const double MinOwnVariance = 1e-11;

    /// <summary>Requires finite values, more rows than columns, and no column that is constant or follows from the others.</summary>
    public static void RequireFullRank(Sample data, bool ofRanks = false)
    {
        RequireFinite(data);
        if (data.Rows <= data.Dimension)
        {
            throw new InputException(
                $"Too few rows: the data has n = {data.Rows} and p = {data.Dimension}, and there must be more rows than columns.");
        }

        var extremes = Columns.Summarize(data, (values, _) => Columns.Extremes(values));
        double rounding = ofRanks ? 0 : Rounding;
        int constant = Array.FindIndex(extremes, column => column.Max - column.Min <= rounding * Math.Abs(column.Max));
        if (constant >= 0)
        {
            throw new InputException($"Column {Name(data, constant)} is constant: every value is {data[0, constant]:G15}. Leave it out.");
        }

        RequireIndependentColumns(ofRanks ? PseudoObservations.Of(data) : data, ofRanks ? "in its ranks " : "");
    }

    public static void RequireFinite(Sample data)
    {
        if (Find(data, (value, _) => !(Math.Abs(value) <= ModelLimits.MaxMagnitude)) is var (place, value, _))
        {
            throw new InputException(
                double.IsNaN(value) ? $"{place} is not a number (NaN)."
                : double.IsInfinity(value) ? $"{place} is infinite."
                : $"{place} is {value}, and values beyond ±{ModelLimits.MaxMagnitude} are too large to compute with.");
        }
    }

    /// <summary>The first value, row by row, that is <paramref name="wrong"/> for its column, and words for its place.</summary>
    public static (string Place, double Value, int Column)? Find(Sample data, Func<double, int, bool> wrong)
    {
        for (int row = 0; row < data.Rows; row++)
        {
            for (int column = 0; column < data.Dimension; column++)
            {
                if (wrong(data[row, column], column))
                {
                    return ($"The value in row {data.RowNumber(row)}, column {Name(data, column)}", data[row, column], column);
                }
            }
        }

        return null;
    }

    /// <summary>A column's name in quotes, or its number.</summary>
    public static string Name(Sample data, int column) =>
        data.ColumnNames is null ? data.ColumnName(column) : $"'{data.ColumnName(column)}'";

    // A linear relation holds whatever the rows' weights. Each row is shrunk to unit size, or a single
    // far outlier would pass for one. The leading 1 is the relation's intercept.
    private static void RequireIndependentColumns(Sample data, string respect)
    {
        int p = data.Dimension;
        var columns = Columns.Summarize(data, (values, _) => Columns.MedianAndSpread(values));
        var products = new double[p + 1, p + 1];
        var point = new double[p + 1];
        for (int row = 0; row < data.Rows; row++)
        {
            double size = point[0] = 1;
            for (int j = 0; j < p; j++)
            {
                double distance = (data[row, j] - columns[j].Median) / columns[j].Spread;
                point[j + 1] = Math.Clamp(distance, -ModelLimits.MaxMagnitude, ModelLimits.MaxMagnitude);
                size = Math.Max(size, Math.Abs(point[j + 1]));
            }

            for (int j = 0; j <= p; j++)
            {
                point[j] /= size;
            }

            SquareMatrix.AddOuterProduct(products, point, 1);
        }

        if (SymmetricMatrix.Cholesky(products, MinOwnVariance, out int dependent) is null)
        {
            var partners = Partners(products, dependent).Select(column => Name(data, column)).ToArray();
            throw new InputException($"Column {Name(data, dependent - 1)} is collinear: {respect}it is a linear function of "
                + $"{(partners.Length == 1 ? "column" : "columns")} {string.Join(", ", partners)}. Leave one of them out.");
        }
    }

    // The earlier columns that have a part in the regression of the dependent one.
    private static IEnumerable<int> Partners(double[,] products, int dependent)
    {
        var factor = SymmetricMatrix.Cholesky(SquareMatrix.Of(dependent, (i, j) => products[i, j]), 0, out _)!;
        double[] slopes = [.. Enumerable.Range(0, dependent).Select(j => products[dependent, j])];
        SquareMatrix.SolvePositiveDefinite(factor, slopes);
        double Part(int j) => Math.Abs(slopes[j]) * Math.Sqrt(products[j, j] / products[dependent, dependent]);
        return Enumerable.Range(0, dependent - 1).Where(column => Part(column + 1) > 1e-5);
    }
}
