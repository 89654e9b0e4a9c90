namespace OtGof.Models;

/// <summary>A family with an estimator, so that parameters may be left out of its spelling.</summary>
public interface IFittableFamily : IModelFamily
{
    /// <summary>Whether <see cref="Fit"/> returns an <see cref="IQuantileModel"/>. If not, the reference is random.</summary>
    bool HasQuantiles { get; }

    /// <summary>Whether the rest can be fitted when the user gives these parameters. By default, only when none is given.</summary>
    bool CanFit(IReadOnlyCollection<string> given) => given is { Count: 0 };

    /// <summary>The fewest rows that the estimator works with.</summary>
    int MinimumRows(int dimension) => dimension + 1;

    /// <summary>The member that fits the data and has the <paramref name="given"/> parameters. It must not use randomness.</summary>
    /// <exception cref="FitException">This sample has no estimate.</exception>
    IModel Fit(Sample data, IReadOnlyDictionary<string, object> given);
}
