using OtGof.Benchmarks.Cluster;

Dictionary<string, Func<Task>> benchmarks = new()
{
    ["share"] = Share.MeasureAsync,
    ["throughput"] = Throughput.MeasureAsync,
    ["recovery"] = Recovery.MeasureAsync,
    ["failover"] = Failover.MeasureAsync,
};
if (args.Length == 0 || !args.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Name one or more of: {string.Join(", ", benchmarks.Keys)}. They need Linux, and an otherwise idle machine.");
    return 2;
}

foreach (string name in args)
{
    Console.WriteLine($"\n{name} ({Environment.ProcessorCount} cores, load {File.ReadAllText("/proc/loadavg").Split(' ')[0]})");
    await benchmarks[name]();
}

return 0;
