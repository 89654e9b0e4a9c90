namespace OtGof.Models;

/// <summary>
/// A user's own elliptical family, spelled <c>name(location, scale)</c>. Its sampler, grid reference and standardizing
/// all follow from the two methods. One instance serves all threads.
/// </summary>
public interface IEllipticalFamily
{
    /// <summary>The name in a model's spelling: a letter, then letters, digits, '-', '_' or '.'.</summary>
    string Name { get; }

    /// <summary>The quantile of ‖X‖ for the member with location 0 and scale I, at a probability strictly between 0 and 1.</summary>
    double RadialQuantile(double probability, int dimension);

    /// <summary>The location and the scatter matrix, by any estimator that uses no randomness.</summary>
    /// <exception cref="FitException">This sample has no estimate.</exception>
    (double[] Location, double[][] Scale) Estimate(Sample data);

    /// <summary>The fewest rows that the estimator works with.</summary>
    int MinimumRows(int dimension) => dimension + 1;
}
