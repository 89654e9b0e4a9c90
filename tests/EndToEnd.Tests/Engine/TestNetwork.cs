using System.Diagnostics;

namespace OtGof.EndToEnd.Tests.Engine;

/// <summary>Machines as network namespaces, each with its own name and /etc/hosts. No packet can leave them.</summary>
internal sealed class TestNetwork : IDisposable
{
    private static readonly Lazy<bool> IsAvailable = new(() =>
        Environment.IsPrivilegedProcess && Installed.Find("ip") is not null && Installed.Find("unshare") is not null
        && Run("unshare", "--net", "--mount", "--uts", "true") is null);

    private readonly string prefix = $"otgof-test-{Guid.NewGuid():N}-";
    private readonly List<OtGofProcess> processes = [];
    private readonly List<string> machines = [];
    private readonly Scratch scratch = new();

    public static void Require() => OtherProgram.Require("iproute2, with the right to make network namespaces,", IsAvailable.Value);

    /// <summary>A machine that, like Debian, calls itself 127.0.1.1, and has a bridge as Docker's that leads nowhere.</summary>
    public void AddMachine(string name, string furtherHosts = "")
    {
        Assert.Null(Run("ip", "netns", "add", prefix + name));
        machines.Add(name);
        scratch.Write(name, $"127.0.0.1 localhost\n127.0.1.1 {name}\n{furtherHosts}\n");
        Ip(name, "link set lo up");
        Ip(name, "link add docker0 up type bridge");
        Ip(name, "address add 10.17.0.1/16 dev docker0");
    }

    /// <summary>A cable between two machines. On each, the interface is named after the other.</summary>
    public void Connect(string one, string oneAddress, string other, string otherAddress)
    {
        Ip(one, $"link add name to-{other} type veth peer name to-{one} netns {prefix}{other}");
        foreach (var (machine, address, peer) in new[] { (one, oneAddress, other), (other, otherAddress, one) })
        {
            Ip(machine, $"address add {address}/24 dev to-{peer}");
            Ip(machine, $"link set to-{peer} up");
        }
    }

    public void Ip(string machine, string command) => Assert.Null(Run("ip", ["-n", prefix + machine, .. command.Split(' ')]));

    /// <summary>Starts otgof on a machine. It is killed when the network is disposed.</summary>
    public OtGofProcess Start(string machine, string[] arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        const string Enter = """hostname "$0" && mount --bind "$1" /etc/hosts && shift && exec "$@" """;
        string[] launcher =
            ["ip", "netns", "exec", prefix + machine, "unshare", "--uts", "--mount", "sh", "-c", Enter, machine, scratch.PathOf(machine)];
        processes.Add(new OtGofProcess(arguments, environment, launcher: launcher));
        return processes[^1];
    }

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        machines.ForEach(machine => Run("ip", "netns", "delete", prefix + machine));
        scratch.Dispose();
    }

    /// <summary>Null if the program succeeds, else its complaint.</summary>
    private static string? Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true })!;
        string complaint = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? null : complaint;
    }
}
