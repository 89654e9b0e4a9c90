using System.Diagnostics;
using System.Runtime.InteropServices;
using OtGof.Tests;

namespace OtGof.Benchmarks.Solver;

/// <summary>What all parts of the benchmark share: the peers, the published program and a temporary folder.</summary>
internal sealed class Bench : IDisposable
{
    private readonly string scratch = Directory.CreateTempSubdirectory("otgof-benchmark-").FullName;
    private string? otgof;
    private int paths;

    public Bench(string python, string? otgof, bool tiny)
    {
        this.otgof = otgof;
        Tiny = tiny;
        string script = Repository.PathOf("benchmarks/Solver/peer");
        Pot = new Peer("POT", python, [$"{script}.py", "pot"], scratch);
        SciPy = new Peer("SciPy", python, [$"{script}.py", "scipy"], scratch);
        Clue = new Peer("clue", "Rscript", [$"{script}.R"], scratch);
    }

    /// <summary>Shrinks everything, to try the benchmark itself. The figures then mean little.</summary>
    public bool Tiny { get; }

    public required int Rounds { get; init; }

    /// <summary>Another version of the program to compare with, if one was named.</summary>
    public string? Baseline { get; init; }

    public Peer Pot { get; }

    public Peer SciPy { get; }

    public Peer Clue { get; }

    public IEnumerable<Peer> Peers => [Pot, SciPy, Clue];

    public string OtGof => otgof ??= Publish();

    public string NewPath(string extension = "") => Path.Combine(scratch, $"{++paths}{extension}");

    public string Write(string extension, IEnumerable<string> lines)
    {
        string path = NewPath(extension);
        File.WriteAllLines(path, lines);
        return path;
    }

    public string Write(Sample data) => Write(".csv",
    [
        string.Join(',', Enumerable.Range(1, data.Dimension).Select(column => $"x{column}")),
        .. Enumerable.Range(0, data.Rows).Select(row => string.Join(',', data.Row(row).ToArray())),
    ]);

    public void Dispose()
    {
        foreach (var peer in Peers)
        {
            peer.Dispose();
        }

        Directory.Delete(scratch, recursive: true);
    }

    // As the download is: compiled ahead of time. The compiler's servers would go on running beside the measurements.
    private string Publish()
    {
        string folder = NewPath();
        using var publish = Process.Start("dotnet",
        [
            "publish", Repository.PathOf("src/Cli"), "-c", "Release", "-o", folder, "-v", "q", "--disable-build-servers",
            "-r", RuntimeInformation.RuntimeIdentifier, "--self-contained", "-p:PublishReadyToRun=true",
        ]);
        publish.WaitForExit();
        return publish.ExitCode == 0 ? Path.Combine(folder, "otgof") : throw new InvalidOperationException("Publishing otgof failed.");
    }
}
