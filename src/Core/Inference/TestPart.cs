namespace OtGof.Inference;

/// <summary>One of the questions that the omnibus test asks.</summary>
public sealed class TestPart
{
    internal TestPart(string name, double statistic, double pValue)
    {
        Name = name;
        Statistic = statistic;
        PValue = pValue;
    }

    /// <summary>Such as "shape" or "heavy-tails".</summary>
    public string Name { get; }

    /// <summary>Large values speak against the null.</summary>
    public double Statistic { get; }

    /// <summary>The part's own p-value, which does not allow for the number of parts.</summary>
    public double PValue { get; }
}
