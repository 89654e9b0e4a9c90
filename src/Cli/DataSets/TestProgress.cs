using OtGof.Reports.Text;

namespace OtGof.Cli.DataSets;

/// <summary>Turns the shares that a test's threads report into its time left.</summary>
internal sealed class TestProgress(string label, TextWriter error, TimeProvider? time = null) : IProgress<double>, IDisposable
{
    private readonly Lock gate = new();
    private ProgressLine? line;
    private double firstShare;

    public void Report(double value)
    {
        lock (gate)
        {
            // The speed is measured from the first replicate on, because setting up takes a time of its own.
            if (line is null)
            {
                line = new ProgressLine(label, error, time);
                firstShare = value;
            }

            if (value > firstShare && value < 1)
            {
                double ratio = (1 - value) / (value - firstShare);
                line.Show(value, () => $"about {Wording.Duration(line.Elapsed * ratio)} left");
            }
        }
    }

    public void Dispose() => line?.Dispose();
}
