namespace OtGof.Inference;

/// <summary>Where the statistic's null distribution comes from.</summary>
public enum Calibration
{
    /// <summary>Simulation of a null law that has no unknown parameter.</summary>
    Exact,

    /// <summary>The large-sample law under a simple null.</summary>
    Asymptotic,

    /// <summary>The parametric bootstrap: draw from the fitted model, refit, recompute.</summary>
    Bootstrap,

    /// <summary>In studies only: one bootstrap draw for each replicate, pooled over the replicates.</summary>
    WarpSpeed,

    /// <summary>In studies only: simulation under one stated member of the family.</summary>
    Fixed,
}
