namespace OtGof.Models;

/// <summary>A model with conditional quantiles. They give it a grid reference, so that its statistic needs no seed.</summary>
public interface IQuantileModel : IModel
{
    /// <summary>
    /// The inverse Rosenblatt transform: coordinate j of <paramref name="point"/> becomes the quantile of column j
    /// at probability j, given the coordinates before it. All probabilities lie strictly between 0 and 1.
    /// </summary>
    void ConditionalQuantiles(ReadOnlySpan<double> probabilities, Span<double> point);
}
