using OtGof.Cli.DataSets;

namespace OtGof.EndToEnd.Tests.DataSets;

public class LongTestTests
{
    [SkippableFact]
    public async Task A_long_test_shows_the_time_left_loads_no_server_code_and_stops_on_Ctrl_C()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It reads the process's libraries from /proc.");
        using var otgof = new OtGofProcess(["test", "data/iris.csv", "--bootstrap", "1000000", "--threads", "1"]);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!otgof.Error.Contains(" left\n", StringComparison.Ordinal) && !otgof.HasExited)
        {
            await Task.Delay(50, patience.Token);
        }

        string libraries = await File.ReadAllTextAsync($"/proc/{otgof.Id}/maps");
        Assert.Contains("OtGof.Core.dll", libraries);
        Assert.DoesNotMatch(@"/(Akka|LanguageExt|Microsoft\.AspNetCore|Parquet|ExcelDataReader)[\w.]*\.dll", libraries);
        otgof.Signal("INT");
        var outcome = await otgof.WaitAsync();
        Assert.Equal((130, ""), (outcome.ExitCode, outcome.Output));
        Assert.Matches(@"normal: \d+ %, about .* left\n(.*\n)*otgof: Interrupted.\n$", outcome.Error);
    }

    [Fact]
    public void The_time_left_follows_from_the_speed_so_far()
    {
        var (clock, log) = (new SetClock(), new StringWriter());
        using var progress = new TestProgress("normal", log, clock);
        foreach (var (seconds, share) in new[] { (30, 0.0), (31, 0.05), (40, 0.25), (41, 0.3), (60, 0.75) })
        {
            clock.Seconds = seconds;
            progress.Report(share);
        }

        Assert.Equal("normal: 25 %, about 30 s left\nnormal: 75 %, about 10 s left\n", log.ToString());
    }

    private sealed class SetClock : TimeProvider
    {
        public int Seconds { get; set; }

        public override long GetTimestamp() => Seconds * TimestampFrequency;
    }
}
