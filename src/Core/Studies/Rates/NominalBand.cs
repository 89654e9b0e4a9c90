namespace OtGof.Studies.Rates;

/// <summary>Where the rate of a test that holds its level falls 95 times in 100, given the cell's whole Monte Carlo error.</summary>
internal readonly record struct NominalBand(double Lower, double Upper)
{
    /// <summary>
    /// Null unless the cell is a level with an estimate. The cell's Wilson interval holds the shares whose own band holds
    /// the rate, so either limit gives the band's width, and a rate is outside the band just when its interval misses α.
    /// </summary>
    public static NominalBand? Of(CellResult row)
    {
        if (row is not { Cell.IsLevel: true, Rate: { } rate, Lower: { } lower, Upper: { } upper })
        {
            return null;
        }

        double alpha = row.Cell.Alpha, limit = rate < 0.5 ? upper : lower;
        double halfWidth = Math.Abs(limit - rate) * Math.Sqrt(alpha * (1 - alpha) / (limit * (1 - limit)));
        return new(Math.Max(0, alpha - halfWidth), Math.Min(1, alpha + halfWidth));
    }

    /// <summary>1 for a level above its band, −1 for one below it, and otherwise 0.</summary>
    public static int SideOf(CellResult row) => Of(row) is not { } band ? 0 : row.Rate > band.Upper ? 1 : row.Rate < band.Lower ? -1 : 0;
}
