namespace OtGof.Reports.Text;

/// <summary>Progress, time and speed, as the terminal and the dashboard say them.</summary>
internal static class Wording
{
    /// <summary>Rounded down, so that 100 % means done.</summary>
    public static string Percent(long done, long total, bool mayGrow) =>
        $"{(mayGrow ? "≤ " : "")}{(total == 0 ? 100 : 100 * done / total)} %";

    /// <summary>A count that later rounds may add to.</summary>
    public static string Total(long total, bool mayGrow) => (mayGrow ? "at least " : "") + Numbers.Count(total);

    public static string Replicates(long total, bool mayGrow) => (mayGrow ? "at least " : "") + Numbers.Count(total, "replicate");

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 100 => $"{Math.Ceiling(time.TotalSeconds)} s",
        < 100 * 60 => $"{time.TotalMinutes:0} min",
        < 48 * 3600 => $"{time.TotalHours:0.0} h",
        _ => $"{time.TotalDays:N0} days",
    };

    public static string CoreHours(double hours) => hours switch
    {
        0 => "0",
        < 0.01 => "<0.01",
        < 100 => $"{hours:0.00}",
        _ => $"{hours:N0}",
    };

    public static string Speed(double perSecond) => perSecond is > 0 and < 10 ? $"{perSecond:0.0#}" : $"{perSecond:N0}";
}
