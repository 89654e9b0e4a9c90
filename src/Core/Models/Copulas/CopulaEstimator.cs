namespace OtGof.Models.Copulas;

/// <summary>A kind of copula with some parameters given; the others are fitted by maximum likelihood.</summary>
/// <param name="Given">The copula itself when all of its parameters are given.</param>
/// <param name="Fit">Fits the others.</param>
/// <param name="FreeParameters">How many numbers the fit estimates, when there is one.</param>
internal sealed record CopulaEstimator(Copula? Given, Func<CopulaSample, Copula> Fit, int FreeParameters)
{
    /// <summary>Whether U and 1 − U have one law, so that the survival copula is the same one.</summary>
    public bool IsRadiallySymmetric { get; init; }

    public bool CanFitIndependence { get; init; } = true;
}
