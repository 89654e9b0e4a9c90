using OtGof.Inference.NullLaws;

namespace OtGof.Studies;

/// <summary>Some columns of a condition's replicates.</summary>
internal sealed record Series(Condition Condition, int[] Columns)
{
    public Series With(Func<Condition, Condition> resize) => this with { Condition = resize(Condition) };
}

/// <summary>Where a cell's rate comes from. <c>Observed</c> is null in a table of critical values.</summary>
internal abstract record Evidence(Series? Observed)
{
    /// <summary>The conditions that the cell needs, the null first: without it no partial rate can be shown.</summary>
    public virtual IEnumerable<Condition> Conditions => Observed is null ? [] : [Observed.Condition];

    /// <summary>The same evidence from other numbers of replicates.</summary>
    public virtual Evidence With(Func<Condition, Condition> resize) => this with { Observed = Observed?.With(resize) };

    /// <summary>Statistics against simulated null values. Under warp-speed both are columns of one condition.</summary>
    internal sealed record Simulated(Series? Observed, Series Null, Combination Combination) : Evidence(Observed)
    {
        /// <summary>1 for each data set with ties that the shared null lacks, where they matter to the test.</summary>
        public Series? HadTies { get; init; }

        public bool IsPaired => Observed?.Condition.Id == Null.Condition.Id;

        public override IEnumerable<Condition> Conditions => base.Conditions.Prepend(Null.Condition);

        public override Evidence With(Func<Condition, Condition> resize) =>
            this with { Observed = Observed?.With(resize), Null = Null.With(resize), HadTies = HadTies?.With(resize) };
    }

    internal sealed record Asymptotic(Series? Observed, Condition Spectrum) : Evidence(Observed)
    {
        public override IEnumerable<Condition> Conditions => base.Conditions.Prepend(Spectrum);
    }

    /// <summary>The columns are a statistic and its p-value. The bootstrap also counts its failed draws.</summary>
    internal sealed record OwnPValues(Series Observed, Series? FailedDraws = null) : Evidence(Observed)
    {
        public override Evidence With(Func<Condition, Condition> resize) =>
            new OwnPValues(Observed!.With(resize), FailedDraws?.With(resize));
    }

    internal sealed record Skipped(string Reason) : Evidence((Series?)null);
}
