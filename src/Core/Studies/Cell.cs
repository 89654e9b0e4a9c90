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

    /// <summary>The null as the study spells it, where the study lists its nulls.</summary>
    public string? Null { get; init; }

    public VariedValues Varied { get; init; } = VariedValues.None;

    /// <summary>The canonical spelling of the model that the test takes as its null.</summary>
    public string? Hypothesis { get; init; }

    /// <summary>True when the search for a sample size chose this n.</summary>
    public bool IsAdded { get; init; }

    /// <summary>The default of m, where <see cref="M"/> has outgrown it with n.</summary>
    public int? DefaultM { get; init; }

    /// <summary>The same test on the same models, at any n.</summary>
    public Cell Curve() => this with { N = null, IsAdded = false, M = DefaultM ?? M, DefaultM = null };

    /// <summary>The test and its settings alone. Cells of one variant share a row of a table.</summary>
    public Cell Variant() => Curve() with
    {
        Data = null,
        P = 0,
        Alpha = 0,
        IsLevel = false,
        Null = null,
        Varied = VariedValues.None,
        Hypothesis = null,
    };

    /// <summary>All but the test. The cells of one scenario see the same data sets.</summary>
    public Cell Scenario() => new() { Data = Data, P = P, N = N, Test = "", Alpha = Alpha, Null = Null, Varied = Varied };
}
