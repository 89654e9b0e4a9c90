namespace OtGof.Studies;

/// <summary>What one row of a study's results is about, spelled as in results.csv. A setting that does not apply is null.</summary>
internal sealed record Cell
{
    /// <summary>The name under [data]; null in a table of critical values.</summary>
    public string? Data { get; init; }

    public required int P { get; init; }

    public int? N { get; init; }

    public required string Test { get; init; }

    public int? M { get; init; }

    public string? Grid { get; init; }

    public string? Reference { get; init; }

    public bool? Standardize { get; init; }

    public string? Kernel { get; init; }

    /// <summary>A number or "auto".</summary>
    public string? A { get; init; }

    public double? Gamma { get; init; }

    public int? Repeats { get; init; }

    public string? Calibration { get; init; }

    public required double Alpha { get; init; }

    /// <summary>True when the data comes from the null model, so that the rate is a level and not a power.</summary>
    public bool IsLevel { get; init; }
}
