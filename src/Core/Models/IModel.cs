using OtGof.Randomness;

namespace OtGof.Models;

/// <summary>A distribution whose parameters are all known. It must be immutable, because threads share it.</summary>
public interface IModel
{
    /// <summary>The number of columns, p.</summary>
    int Dimension { get; }

    /// <summary>The parameters by name: strings, doubles, double[], double[][], and dictionaries and lists of those.</summary>
    IReadOnlyDictionary<string, object> Parameters { get; }

    /// <summary>Fills every row with an independent draw, using no randomness but that of <paramref name="random"/>.</summary>
    void Draw(RandomStream random, Sample into);
}
