using OtGof.Cli.Client;

namespace OtGof.EndToEnd.Tests.Clusters;

/// <summary>Real seeds, coordinators and nodes on loopback. All are killed when it is disposed.</summary>
internal sealed class TestCluster : IDisposable
{
    private readonly List<Member> members = [];
    private readonly List<Member> coordinators = [];
    private readonly Scratch scratch = new();

    public TestCluster()
    {
        Study = new PacedStudy(scratch);
        Environment = Study.Environment;
        Environment["OTGOF_PLUGIN"] = PacedStudy.Plugin;
        Environment["OTGOF_DATABASE"] = scratch.PathOf("journal.db");
    }

    /// <summary>Every member knows this study's plug-in.</summary>
    public PacedStudy Study { get; }

    /// <summary>
    /// The variables of members started from now on. The first seed or coordinator becomes OTGOF_SEEDS, unless that is set.
    /// </summary>
    public Dictionary<string, string> Environment { get; }

    public string PathOf(string name) => scratch.PathOf(name);

    public Member StartSeed(params string[] options) => Start(Ports.Next(), 0, ["seed", .. options]);

    public Member StartNode(params string[] options) => Start(Ports.Next(), 0, ["node", "--threads", "1", .. options]);

    public Member StartCoordinator(params string[] options)
    {
        int httpPort = Ports.Next();
        coordinators.Add(Start(Ports.Next(), httpPort, ["coordinator", "--http", $"http://127.0.0.1:{httpPort}", .. options]));
        return coordinators[^1];
    }

    /// <summary>A client of one coordinator, or of whichever answers.</summary>
    public ApiClient Connect(Member? coordinator = null) => new(new ServerConnection(
        [.. (coordinator is null ? coordinators : [coordinator]).Select(member => new Uri(member.Url))],
        Environment.GetValueOrDefault("OTGOF_TOKEN"),
        null));

    /// <summary>Waits until the cluster answers and the condition holds. A failure shows every member's log.</summary>
    public async Task UntilAsync(string what, Func<ApiClient, Task<bool>> condition, Member? coordinator = null)
    {
        using var client = Connect(coordinator);
        await Eventually.HoldsAsync(
            () => condition(client),
            () => $"{what}.\n{string.Join('\n', members.Select(member => $"--- {member.Address}\n{member.Log}"))}");
    }

    public Task UntilUpAsync(params Member[] expected) => UntilAsync("members to be up", async client =>
    {
        var up = (await client.MembersAsync(default))
            .Where(member => member.State == "up" && (member.Role != "node" || member.Threads > 0));
        return !expected.Select(member => member.Address).Except(up.Select(member => member.Address)).Any();
    });

    /// <summary>Returns the id.</summary>
    public async Task<string> SubmitAsync(string toml = PacedStudy.Toml)
    {
        string id = "";
        await UntilAsync("a submission", async client => (id = (await client.SubmitAsync(toml, "study.toml", null, default)).Id) != "");
        return id;
    }

    /// <summary>Waits until more replicates are journalled than could have been under way, with the study still running.</summary>
    public async Task UntilAdvancesAsync(string id)
    {
        long? first = null;
        await UntilAsync("the study to advance", async client =>
            await client.StatusAsync(id, default) is var study && study.Done > (first ??= study.Done) + 20 && study.State == "running");
    }

    /// <summary>Releases the study, waits for its end and returns its results.csv.</summary>
    public async Task<string> FinishAsync(string id, Member? coordinator = null)
    {
        string csv = "";
        Study.Release();
        await UntilAsync("the study to be done", async client => (await client.StatusAsync(id, default)).State == "done", coordinator);
        await UntilAsync(
            "results",
            async client =>
            {
                csv = "";
                await client.DownloadAsync(id, "results.csv", part => csv += part, default);
                return csv != "";
            },
            coordinator);
        return csv;
    }

    public void Dispose()
    {
        members.ForEach(member => member.Dispose());
        scratch.Dispose();
    }

    private Member Start(int port, int httpPort, string[] arguments)
    {
        var variables = new Dictionary<string, string>(Environment);
        members.Add(new Member(() => new OtGofProcess([.. arguments, "--port", $"{port}"], variables), port, httpPort));
        Environment.TryAdd("OTGOF_SEEDS", members[^1].Address);
        return members[^1];
    }
}
