using System.Text.RegularExpressions;
using OtGof.Coordinator.Service;
using OtGof.Reports.Plotting;
using OtGof.Web.Dashboard;

namespace OtGof.EndToEnd.Tests.Web;

public sealed class OverviewTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch.AddDays(1);

    [Theory]
    [InlineData("quick", 2, false)]
    [InlineData("quick", 15, true)]
    [InlineData("heavy", 15, false)]
    public void A_shard_is_slow_when_it_outlasts_those_of_its_own_study(string study, double secondsSoFar, bool isSlow)
    {
        ShardView[] done = [.. Enumerable.Range(2, 20).Select(ago => Shard("node-1", "quick", ago, 1)), Shard("node-1", "heavy", 40, 12)];
        var running = new ShardView("node-2", 0, study, 1, Now.AddSeconds(-secondsSoFar), null, ShardOutcome.Running);

        string plot = Render([Node(1, "up"), Node(2, "up")], [.. done, running]).Split("</ul>")[1];

        Assert.Equal(isSlow, plot.Contains($"fill=\"{Palette.Hex(Palette.Series[5])}\""));
    }

    [Fact]
    public void Among_a_thousand_nodes_the_lost_one_is_shown_and_the_page_stays_small()
    {
        MemberView[] nodes = [.. Enumerable.Range(1, 1000).Select(number => Node(number, number == 987 ? "lost" : "up"))];

        string page = Render(nodes, [.. nodes.SelectMany(node => (double[])[1, 2], (node, ago) => Shard(node.Address, "quick", ago, 1))]);

        Assert.Contains("1 node lost", page);
        Assert.Contains("node-987 (lost)", page);
        Assert.StartsWith("node-987<", Regex.Match(page, "<th scope=\"row\">(.*)").Groups[1].Value);
        Assert.InRange(page.Length, 0, 50_000);
    }

    private static MemberView Node(int number, string state) => new($"node-{number}", "node", state, 1, 1, 100, null);

    private static ShardView Shard(string node, string study, double ago, double seconds) =>
        new(node, 0, study, 100, Now.AddSeconds(-ago), Now.AddSeconds(seconds - ago), ShardOutcome.Done);

    private static string Render(MemberView[] members, ShardView[] shards) => new OverviewPage("http://127.0.0.1:8080", true, false)
        .Of(new ClusterView(Now, members, shards, [], new(0, 0, 0, 0, 0, 0, 0)), []).ToString();
}
