namespace OtGof.Inference.Omnibus;

/// <summary>What can be wrong with one column, or with one pair. Each is measured with a sign, which gives its direction.</summary>
internal enum Fault
{
    Shift,
    Spread,
    Skew,
    Tails,

    /// <summary>Any difference in a column's shape. It has no direction.</summary>
    Shape,
    Correlation,

    /// <summary>Both columns far from their centres at once.</summary>
    JointExtremes,

    /// <summary>High together more often than low together.</summary>
    Lopsided,

    /// <summary>The second column is high where the first is far from its centre.</summary>
    Curved,
}

/// <summary>A fault at a place: one column, or two.</summary>
internal readonly record struct Symptom(Fault Fault, int Column, int? Other = null)
{
    public bool IsOfColumn => Other is null;

    /// <summary>The column twice, or the pair in ascending order.</summary>
    public (int First, int Second) Place => (Math.Min(Column, Other ?? Column), Math.Max(Column, Other ?? Column));
}
