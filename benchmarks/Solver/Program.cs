using System.CommandLine;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using OtGof.Benchmarks.Solver;

Dictionary<string, Func<Bench, Task>> parts = new()
{
    ["studies"] = bench => new Studies(bench).AgainstPotAsync(),
    ["threads"] = bench => new Studies(bench).OnTwoThreadsAsync(),
    ["commands"] = bench => new Commands(bench).RunAsync(),
    ["energy"] = bench => new Commands(bench).AgainstEnergyAsync(),
    ["growth"] = bench => new Commands(bench).GrowthOfCheckAsync(),
    ["baseline"] = bench => new Commands(bench).AgainstBaselineAsync(),
    ["models"] = bench => new ModelChecks(bench).RunAsync(),
    ["large"] = bench => Task.Run(new Solves(bench).Large),
    ["small"] = bench => Task.Run(new Solves(bench).Small),
    ["loops"] = bench => Task.Run(() => InnerLoops.Run(bench)),
};

var chosen = new Argument<string[]>("parts") { Description = "What to measure; by default everything.", Arity = ArgumentArity.ZeroOrMore };
chosen.AcceptOnlyFromAmong([.. parts.Keys]);
var python = new Option<string>("--python") { Description = "A Python with POT and SciPy.", DefaultValueFactory = _ => "python3" };
var otgof = new Option<string>("--otgof") { Description = "A published otgof; by default this checkout is published." };
var baseline = new Option<string>("--baseline") { Description = "Another version of otgof, for the part 'baseline'." };
var rounds = new Option<int>("--rounds") { Description = "How often to measure each figure.", DefaultValueFactory = _ => 3 };
var tiny = new Option<bool>("--tiny") { Description = "Only try the benchmark, at sizes that mean little." };
var command = new RootCommand("Measures OtGof beside POT, SciPy, clue and energy, and prints Markdown. Run it on an idle machine.")
{
    chosen, python, otgof, baseline, rounds, tiny,
};

command.SetAction(async parse =>
{
    using var bench = new Bench(parse.GetRequiredValue(python), parse.GetValue(otgof), parse.GetValue(tiny))
    {
        Rounds = parse.GetValue(tiny) ? 1 : Math.Max(1, parse.GetValue(rounds)),
        Baseline = parse.GetValue(baseline),
    };
    string peers = string.Join(", ", bench.Peers.Select(peer => $"{peer.Name} {(peer.TryStart() ? peer.Version : "is missing")}"));
    if (bench.Pot.Version is null)
    {
        await Console.Error.WriteLineAsync("POT is the baseline. Install it, or name a Python that has it with --python.");
        return 2;
    }

    int bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0;
    Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {Environment.ProcessorCount} cores, {bits}-bit vectors; {peers}.");
    Console.WriteLine("A figure is the median, with the least and the greatest in brackets. Every peer's optimum is checked against ours.");
    foreach (string part in parse.GetValue(chosen) is { Length: > 0 } named ? named : [.. parts.Keys])
    {
        await parts[part](bench);
    }

    return 0;
});

return await command.Parse(args).InvokeAsync();
