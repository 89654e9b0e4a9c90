namespace OtGof.Inference.Omnibus;

/// <summary>
/// The eight questions of the omnibus test, in the order in which they are stored. The first three are about single columns.
/// </summary>
internal enum Part
{
    Location,
    Spread,
    Shape,
    Correlation,
    Skewness,
    HeavyTails,
    LightTails,
    Joint,
}
