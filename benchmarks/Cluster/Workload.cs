namespace OtGof.Benchmarks.Cluster;

internal static class Workload
{
    /// <summary>A power study of the paper's larger size, N = 1080, with one condition for each data model.</summary>
    public static string Toml(int replicates, int dataModels = 1) => $"""
        name = "benchmark"
        seed = 1
        replicates = {replicates}
        null = "normal"
        p = 2
        n = 80

        [data]
        {string.Join('\n', Enumerable.Range(3, dataModels).Select(df => $"t{df} = \"t(df={df}, location=0, scale=1)\""))}

        [[tests]]
        test = "ot"
        m = 1000
        reference = "grid"
        a = [2, 2.5, 3]
        standardize = false
        """;
}
