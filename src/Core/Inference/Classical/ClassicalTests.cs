namespace OtGof.Inference.Classical;

/// <summary>The established tests of multivariate normality. A p-value too small for a double is 0 here, never NaN.</summary>
internal static class ClassicalTests
{
    public static IReadOnlyList<IRivalTest> All { get; } =
    [
        new MardiaSkewness(),
        new MardiaKurtosis(),
        new HenzeZirkler(),
        new Royston(),
        new DoornikHansen(),
        new EnergyNormality(),
    ];
}
