namespace OtGof.Models;

/// <summary>A model that knows its density, so that it can be ranked against others by likelihood.</summary>
internal interface IDensityModel : IModel
{
    /// <summary>−∞ outside the support, and NaN where a plug-in supplies a part of the model.</summary>
    double LogDensity(ReadOnlySpan<double> point);
}
