using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Engine;

/// <summary>Members on several machines, with the interfaces, names and firewalls that real ones have.</summary>
[Collection(OneClusterAtATime.Name)]
public sealed class NetworkTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly TestNetwork network = new();

    [SkippableFact]
    public async Task A_name_stands_for_the_address_that_the_others_can_reach()
    {
        ConnectHeadAndWorker();
        network.Ip("head", "route add default via 10.78.0.2");

        var coordinator = StartCoordinator("--host", "head");
        var node = network.Start("worker", ["node", "--host", "worker", "--seeds", "head:4054", "--insecure", "--threads", "1"]);

        await Eventually.LogsAsync(coordinator, "listens on");
        await Eventually.LogsAsync(node, "listens on");
        Assert.Contains("listens on 10.78.0.1:4054", coordinator.Error);
        Assert.Contains("listens on 10.78.0.2:", node.Error);
        await Eventually.LogsAsync(coordinator, "Node 10.78.0.2:");
    }

    [SkippableFact]
    public async Task A_node_that_reaches_only_the_seed_is_dropped_and_costs_nobody_else_their_place()
    {
        ConnectHeadAndWorker();
        string[] firewall = ["dport 4054 blackhole", "sport 4055 blackhole"];
        Array.ForEach(firewall, rule => network.Ip("worker", $"rule add {rule}"));
        string[] member = ["--seeds", "10.78.0.1:4053", "--insecure"];
        var seed = network.Start("head", ["seed", "--host", "10.78.0.1", .. member]);
        var coordinator = StartCoordinator("--host", "10.78.0.1", "--seeds", "10.78.0.1:4053");
        var healthy = network.Start("head", ["node", "--host", "10.78.0.1", "--threads", "1", .. member]);
        await Eventually.LogsAsync(coordinator, "is ready");

        var blocked = network.Start("worker", ["node", "--host", "10.78.0.2", "--port", "4055", "--threads", "1", .. member]);

        await Eventually.LogsAsync(blocked, "Joining anew");
        Assert.Contains("no answer from 10.78.0.1:4054", blocked.Error);
        await Eventually.LogsAsync(coordinator, "Dropped the node at 10.78.0.2:4055");
        Assert.Contains("the coordinator's port 4054", coordinator.Error);

        Array.ForEach(firewall, rule => network.Ip("worker", $"rule delete {rule}"));
        await Eventually.LogsAsync(coordinator, "Node 10.78.0.2:4055 is ready");
        Assert.DoesNotContain("Joining anew", seed.Error + coordinator.Error + healthy.Error);
    }

    [SkippableFact]
    public async Task A_run_on_a_head_with_two_interfaces_is_helped_from_both_networks()
    {
        ConnectHeadAndWorker();
        network.AddMachine("other");
        network.Connect("head", "10.79.0.1", "other", "10.79.0.2");
        var study = new PacedStudy(scratch);
        string[] command = ["run", study.Path, "--out", scratch.PathOf("out"), "--plugin", PacedStudy.Plugin];
        var run = network.Start("head", [.. command, "--listen", "head", "--threads", "0"]);
        await Eventually.LogsAsync(run, "otgof node --join");

        string[] join = ["node", "--join", scratch.PathOf("out/join.json"), "--threads", "1"];
        var worker = network.Start("worker", join, study.Environment);
        var other = network.Start("other", join, study.Environment);
        await Eventually.LogsAsync(run, "Helped by 2 nodes");
        study.Release();

        Assert.All(await Task.WhenAll(run.WaitAsync(), worker.WaitAsync(), other.WaitAsync()), ended => Assert.Equal(0, ended.ExitCode));
        Assert.Equal(await PacedStudy.ExpectedCsv, File.ReadAllText(scratch.PathOf("out/results.csv")));
        Assert.Contains("the run at 10.78.0.1:", worker.Error);
        Assert.Contains("the run at 10.79.0.1:", other.Error);
    }

    public void Dispose()
    {
        network.Dispose();
        scratch.Dispose();
    }

    private void ConnectHeadAndWorker()
    {
        TestNetwork.Require();
        network.AddMachine("head");
        network.AddMachine("worker", "10.78.0.1 head");
        network.Connect("head", "10.78.0.1", "worker", "10.78.0.2");
    }

    private OtGofProcess StartCoordinator(params string[] options) =>
        network.Start("head", ["coordinator", "--insecure", "--database", scratch.PathOf("journal.db"), .. options]);
}
