using SamplePlugins;

namespace OtGof.EndToEnd.Tests.Clusters;

/// <summary>A study that takes a few seconds, but crawls at ten replicates a second on each thread until it is released.</summary>
internal sealed class PacedStudy
{
    public const int Replicates = 24_000;

    public const string Toml = """
        name = "paced"
        seed = 5
        replicates = 12000
        null = "normal"
        p = 2
        n = [8, 12]

        [data]
        paced = "paced"

        [[tests]]
        test = "ot"
        m = 16
        a = [1, 2]
        """;

    private static readonly Lazy<Task<string>> Expected = new(async () =>
    {
        using var scratch = new Scratch();
        var outcome = await OtGofProcess.RunAsync(
            "run", scratch.Write("paced.toml", Toml), "--out", scratch.PathOf("out"), "--plugin", Plugin);
        return outcome.ExitCode == 0 ? File.ReadAllText(scratch.PathOf("out/results.csv")) : throw new InvalidDataException(outcome.Error);
    });

    private readonly string brake;

    public PacedStudy(Scratch scratch) => (Path, brake) = (scratch.Write("paced.toml", Toml), scratch.Write("brake", ""));

    public static string Plugin => typeof(PacedFamily).Assembly.Location;

    /// <summary>The results.csv of one undisturbed local run.</summary>
    public static Task<string> ExpectedCsv => Expected.Value;

    public string Path { get; }

    /// <summary>The variables of a process that heeds the brake.</summary>
    public Dictionary<string, string> Environment => new() { ["PACED_BRAKE"] = brake };

    public void Release() => File.Delete(brake);
}
