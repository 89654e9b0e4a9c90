namespace OtGof.Transport;

/// <summary>
/// The last rows of a sample, where they are the same in every replicate, as the grid reference of a standardized model is.
/// They settle the scale once, and their shortlists at the start prices are made once.
/// </summary>
internal sealed record FixedRows(double[] Values, UnitScale Scale, Shortlists.Saved Lists)
{
    /// <summary>How many rows all the samples end in alike.</summary>
    public static int CountIn(IReadOnlyList<Sample> samples)
    {
        int rows = samples[0].Rows, common = samples.Count > 1 ? rows : 0;
        foreach (var sample in samples)
        {
            int equal = 0;
            while (equal < common && sample.Row(rows - 1 - equal).SequenceEqual(samples[0].Row(rows - 1 - equal)))
            {
                equal++;
            }

            common = equal;
        }

        return common;
    }

    /// <summary>Scales a sample as the typical ones were. False if it does not end in these rows, or is far off their scale.</summary>
    public bool TryScale(Sample points, Span<double> unit) => points.Values.EndsWith(Values) && Scale.TryRepeat(points.Values, unit);
}
