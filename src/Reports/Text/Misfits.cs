namespace OtGof.Reports.Text;

/// <summary>The size of a misfit in words, by the conventions of Cohen (1988) for a shift in standard deviations.</summary>
internal static class Misfits
{
    public static string Describe(double misfit)
    {
        string size = misfit switch
        {
            < 0.2 => "slight",
            < 0.5 => "small",
            < 0.8 => "medium",
            _ => "large",
        };
        return $"{size}, like a shift of one column by {Numbers.Fixed(misfit, 2)} standard deviations";
    }
}
