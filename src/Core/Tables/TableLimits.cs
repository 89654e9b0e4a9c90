namespace OtGof.Tables;

/// <summary>The largest table that is read. A cell takes nine bytes, so these bound the reader's memory.</summary>
internal static class TableLimits
{
    /// <summary>For the file, and again for what it unpacks to.</summary>
    public const int MostBytes = 512 << 20;
    public const int MostLineBytes = 4 << 20;
    public const int MostRows = 5_000_000;
    public const int MostColumns = 20_000;
    public const int MostCells = 50_000_000;

    public static void CheckSize(long rows, long columns)
    {
        Check(rows, MostRows, "rows");
        Check(columns, MostColumns, "columns");
        Check(rows * columns, MostCells, "cells");
    }

    public static void CheckUnpacked(double bytes)
    {
        if (bytes > MostBytes)
        {
            throw new InputException($"It unpacks to more than the limit of {MostBytes >> 20} MiB.");
        }
    }

    private static void Check(long count, int most, string what)
    {
        if (count > most)
        {
            throw new InputException(FormattableString.Invariant($"It has more than the limit of {most:N0} {what}."));
        }
    }
}
