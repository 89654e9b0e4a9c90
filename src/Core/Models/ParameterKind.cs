namespace OtGof.Models;

/// <summary>What a parameter of an <see cref="IModelFamily"/> holds.</summary>
public enum ParameterKind
{
    /// <summary>A finite double.</summary>
    Number,

    /// <summary>A double[] with an entry for each column. Users may write one number for all.</summary>
    Vector,

    /// <summary>A symmetric, positive definite double[][]. Users may write a number for that multiple of the identity.</summary>
    Covariance,
}
