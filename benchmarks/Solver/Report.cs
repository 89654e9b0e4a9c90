namespace OtGof.Benchmarks.Solver;

/// <summary>Prints Markdown, row by row as the figures arrive.</summary>
internal static class Report
{
    public static void Table(string title, params string[] headings)
    {
        Console.WriteLine($"\n## {title}\n");
        Row(headings);
        Row([.. headings.Select(_ => "---")]);
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>The median, then the least and the greatest.</summary>
    public static string Spread(IEnumerable<double> values)
    {
        double[] all = [.. values];
        return all.Length == 1 ? Figure(all[0]) : $"{Figure(Median(all))} ({Figure(all.Min())}–{Figure(all.Max())})";
    }

    /// <summary>Two or three significant digits, which is all that a timing has.</summary>
    public static string Figure(double value) => Math.Abs(value) switch
    {
        >= 100 => $"{value:N0}",
        >= 10 => $"{value:F1}",
        >= 0.1 => $"{value:F2}",
        _ => $"{value:G2}",
    };
}
