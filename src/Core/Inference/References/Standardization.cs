using OtGof.Models;
using OtGof.Models.Elliptical;

namespace OtGof.Inference.References;

/// <summary>Frees a sample of its columns' units where no model says how.</summary>
internal static class Standardization
{
    /// <summary>The map that a fitted normal model uses: centre, scale, then the symmetric inverse root of the correlations.</summary>
    /// <exception cref="InputException">The data has too few rows, or a constant or collinear column.</exception>
    public static Sample BySampleMoments(Sample data)
    {
        SampleCheck.RequireFullRank(data);
        var standardized = new Sample(data.Rows, data.Dimension) { ColumnNames = data.ColumnNames, RowNumbers = data.RowNumbers };
        try
        {
            ((EllipticalModel)Catalog.BuiltIn.Resolve("normal", data.Dimension).Fit(data)).Standardize(data, standardized);
            return standardized;
        }
        catch (FitException error)
        {
            throw new InputException($"The data cannot be standardized. {error.Message}");
        }
    }

    /// <summary>Divides each column by its interquartile range, or where that is 0 by its standard deviation, if it has one.</summary>
    public static void ByPooledSpread(Sample pooled)
    {
        double[] spreads = Columns.Summarize(pooled, (values, _) => Columns.MedianAndSpread(values).Spread);
        for (int i = 0; i < pooled.Rows; i++)
        {
            var row = pooled.Row(i);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] /= spreads[j] > 0 ? spreads[j] : 1;
            }
        }
    }
}
