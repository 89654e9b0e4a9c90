namespace OtGof.Grids;

/// <summary>The set of points that observations are ranked on.</summary>
public enum GridKind
{
    /// <summary>Halton points mapped to the unit ball, uniform in radius and direction.</summary>
    Spherical,

    /// <summary>Halton points in the unit cube.</summary>
    Rectangular,
}
