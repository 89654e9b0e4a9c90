using System.Globalization;

namespace OtGof.Reports.Text;

/// <summary>Numbers as reports print them, whatever the culture of the program that hosts the library.</summary>
internal static class Numbers
{
    public static string Fixed(double value, int decimals) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>With a true minus sign. Whole numbers below a billion keep all their digits rather than take an exponent.</summary>
    public static string Significant(double value, int digits = 4)
    {
        string text = value.ToString($"g{digits}", CultureInfo.InvariantCulture);
        return (text.Contains("e+", StringComparison.Ordinal) && Math.Abs(value) < 1e9 ? Fixed(value, 0) : text).Replace('-', '−');
    }

    /// <summary>Enough significant digits to show the distance between two values to two.</summary>
    public static int DigitsToTell(double low, double high) =>
        high > low ? Math.Clamp((int)Math.Log10(Math.Max(-low, high) / (high - low)) + 3, 3, 16) : 4;

    /// <summary>A setting as the user typed it.</summary>
    public static string Exact(double value) => value.ToString("0.###############", CultureInfo.InvariantCulture);

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 row" and "1,200 rows".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Such as "3, 7–9, 12". After <paramref name="maxRuns"/> runs it says how many numbers are left.</summary>
    public static string Runs(IEnumerable<int> numbers, int maxRuns)
    {
        var runs = numbers.Order().Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(run => run.ToArray()).ToList();
        static string Spell(int[] run) => run.Length > 2 ? $"{run[0]}–{run[^1]}" : string.Join(", ", run);
        string listed = string.Join(", ", runs.Take(maxRuns).Select(Spell));
        return runs.Count > maxRuns ? $"{listed} and {Count(runs.Skip(maxRuns).Sum(run => run.Length))} more" : listed;
    }
}
