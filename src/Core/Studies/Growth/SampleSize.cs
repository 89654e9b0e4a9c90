using OtGof.Studies.Rates;

namespace OtGof.Studies.Growth;

/// <summary>The smallest n at which a curve has the wanted power, with its 95 % interval. What is not known is null.</summary>
internal sealed record SampleSize(Cell Cell)
{
    private const string LevelOff = "The test's level is off at the nearest n where the study measures it.";

    public int? N { get; init; }

    public int? Lower { get; init; }

    public int? Upper { get; init; }

    /// <summary>The curve's data obeys the null, so no size was sought.</summary>
    public bool ObeysNull { get; init; }

    /// <summary>Why there is no sample size, or only a rough one.</summary>
    public string? Remark { get; init; }

    /// <summary>The verdict on the test's level, at the nearest n that has one.</summary>
    public double? LevelPValue { get; init; }

    public string? Note => LevelCheck.IsOff(LevelPValue) ? $"{Remark} {LevelOff}".TrimStart() : Remark;
}
