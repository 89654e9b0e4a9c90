namespace OtGof.Inference;

/// <summary>The bounds on a test's settings. They lie far above real use, and turn a typing error into a quick refusal.</summary>
internal static class SettingLimits
{
    public const int Rows = 2_000_000;
    public const int Dimension = 1000;
    public const int PooledValues = 100_000_000;
    public const int Replicates = 10_000_000;
    public const int Repeats = 10_000;
    public const int Threads = 4096;

    public static void Check(TestOptions options)
    {
        CheckAlpha(options.Alpha);
        CheckCount("bootstrap", options.Bootstrap, Replicates);
        CheckCount("repeats", options.Repeats, Repeats);
        CheckCount("threads", options.Threads ?? 1, Threads);
    }

    public static double CheckAlpha(double alpha) =>
        alpha is > 0 and < 1 ? alpha : throw InputException.InSetting("alpha", $"alpha must lie between 0 and 1, as in 0.05, not {alpha}.");

    public static void CheckSizes(int n, int m, int p)
    {
        CheckCount("n", n, Rows);
        CheckCount("m", m, Rows);
        CheckCount("p", p, Dimension);
        if ((long)(n + m) * p > PooledValues)
        {
            throw InputException.InSetting("n", $"(n + m) × p is {(long)(n + m) * p:N0}, and the limit is {PooledValues:N0}.");
        }
    }

    public static int CheckCount(string setting, long value, int largest) => value >= 1 && value <= largest
        ? (int)value
        : throw InputException.InSetting(setting, $"{setting} must lie between 1 and {largest:N0}, not {value}.");
}
