namespace OtGof.Models;

/// <summary>How likely a data set is under a fitted model.</summary>
/// <param name="Log">The log-likelihood at the estimate.</param>
/// <param name="FreeParameters">The number of parameters that were estimated.</param>
/// <param name="IsOfRanks">Whether it is a copula's pseudo-likelihood, which compares only with others of its kind.</param>
internal sealed record Likelihood(double Log, int FreeParameters, bool IsOfRanks)
{
    public double Aic => 2 * (FreeParameters - Log);
}
