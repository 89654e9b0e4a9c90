using OtGof.Inference;
using OtGof.Reports.OfStudies;
using OtGof.Studies;

namespace OtGof.Tests;

/// <summary>Seeded simulation for statistical tests.</summary>
internal static class MonteCarlo
{
    public static StudyPlan Plan(string toml, Catalog? catalog = null) => StudyPlan.Parse(toml, "study.toml", catalog ?? Catalog.BuiltIn);

    /// <summary>Runs a study on this thread, without the actor engine.</summary>
    public static StudyResults Run(string toml, Catalog? catalog = null) => Run(Plan(toml, catalog), catalog ?? Catalog.BuiltIn);

    /// <summary>Computes what the store lacks, round by round.</summary>
    public static StudyResults Run(StudyPlan plan, Catalog catalog, ReplicateStore? store = null)
    {
        store ??= ReplicateStore.Empty;
        var simulator = new Simulator(catalog);
        for (plan = plan.Advance(store); !plan.IsCompleteIn(store); plan = plan.Advance(store))
        {
            foreach (var condition in plan.Conditions)
            {
                foreach (var (first, count) in store.Missing(condition.Id, 0, condition.Replicates))
                {
                    store = store.Add(simulator.Run(condition.Definition, first, count, default));
                }
            }
        }

        return StudyResults.Of(plan, store);
    }

    public static string Csv(StudyResults results)
    {
        using var text = new StringWriter();
        ResultsCsv.Write(results, text);
        return text.ToString();
    }

    /// <summary>The event happens with this probability, within four binomial standard errors.</summary>
    public static void AssertProbability(double expected, int trials, Func<int, bool> happens) => Assert.Equal(
        expected, (double)Enumerable.Range(0, trials).Count(happens) / trials, 4 * Math.Sqrt(expected * (1 - expected) / trials));
}
