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
        Assert.Contains("this coordinator's port 4054", coordinator.Error);

        Array.ForEach(firewall, rule => network.Ip("worker", $"rule delete {rule}"));
        await Eventually.LogsAsync(coordinator, "Node 10.78.0.2:4055 is ready");
        Assert.DoesNotContain("Joining anew", seed.Error + coordinator.Error + healthy.Error);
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
