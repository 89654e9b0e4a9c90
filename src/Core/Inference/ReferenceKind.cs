namespace OtGof.Inference;

/// <summary>How the sample that stands for the model is made.</summary>
public enum ReferenceKind
{
    /// <summary>A random sample of the model.</summary>
    Random,

    /// <summary>Evenly spread quantiles of the model, so that the statistic does not depend on the seed.</summary>
    Grid,
}
