namespace OtGof.Tables;

/// <summary>The largest table that is read. A cell takes nine bytes, so these bound the reader's memory.</summary>
internal static class TableLimits
{
    /// <summary>For the file, and again for what it unpacks to.</summary>
    public const int MaxBytes = 512 << 20;
    public const int MaxLineBytes = 4 << 20;
    public const int MaxRows = 5_000_000;
    public const int MaxColumns = 20_000;
    public const int MaxCells = 50_000_000;

    public static void CheckSize(long rows, long columns)
    {
        Check(rows, MaxRows, "rows");
        Check(columns, MaxColumns, "columns");
        Check(rows * columns, MaxCells, "cells");
    }

    public static void CheckUnpacked(double bytes)
    {
        if (bytes > MaxBytes)
        {
            throw new InputException($"It unpacks to more than the limit of {MaxBytes >> 20} MiB.");
        }
    }

    private static void Check(long count, int max, string what)
    {
        if (count > max)
        {
            throw new InputException(FormattableString.Invariant($"It has more than the limit of {max:N0} {what}."));
        }
    }
}
