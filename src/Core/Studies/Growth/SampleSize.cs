using OtGof.Studies.Rates;

namespace OtGof.Studies.Growth;

/// <summary>The smallest n at which a curve has the wanted power, with its 95 % interval. What is not known is null.</summary>
internal sealed record SampleSize(Cell Cell)
{
    public int? N { get; init; }

    public int? Lower { get; init; }

    public int? Upper { get; init; }

    /// <summary>The curve's data obeys the null, so no size was sought.</summary>
    public bool ObeysNull { get; init; }

    /// <summary>Why there is no sample size, or only a rough one.</summary>
    public string? Remark { get; init; }

    /// <summary>The verdict on the test's level near this n.</summary>
    public double? LevelPValue { get; init; }

    public string? Note => LevelCheck.IsOff(LevelPValue) ? $"{Remark} The test's level is off near this n.".TrimStart() : Remark;
}
