namespace OtGof.Studies.Comparisons;

/// <summary>The share of some replicates that lie beyond a critical value, times a weight.</summary>
internal sealed record Share(ReplicateSet Beyond, ReplicateSet All, double Weight = 1)
{
    public double Value => (double)Beyond.Count / All.Count;

    public Share Within(ReplicateSet replicates) => new(Beyond.Intersect(replicates), replicates, Weight);

    /// <summary>Replicates of one number may depend on each other, and those of different numbers never do.</summary>
    public double CovarianceWith(Share other)
    {
        double products = Beyond.CountShared(other.Beyond)
            - (Value * All.CountShared(other.Beyond))
            - (other.Value * Beyond.CountShared(other.All))
            + (Value * other.Value * All.CountShared(other.All));
        return Weight * other.Weight * products / All.Count / other.All.Count;
    }
}
