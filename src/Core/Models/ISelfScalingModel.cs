namespace OtGof.Models;

/// <summary>A model that frees points of their units by the interquartile ranges of its own margins.</summary>
internal interface ISelfScalingModel : IModel
{
    void Standardize(Sample points);
}
