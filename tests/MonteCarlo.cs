using OtGof.Inference;
using OtGof.Reports.OfStudies;
using OtGof.Studies;

namespace OtGof.Tests;

/// <summary>Seeded simulation for statistical tests.</summary>
internal static class MonteCarlo
{
    public static StudyPlan Plan(string toml, Catalog? catalog = null) => StudyPlan.Parse(toml, "study.toml", catalog ?? Catalog.BuiltIn);

    /// <summary>Runs a study on this thread, without the actor engine.</summary>
    public static StudyResults Run(string toml, Catalog? catalog = null)
    {
        var (plan, simulator) = (Plan(toml, catalog), new Simulator(catalog ?? Catalog.BuiltIn));
        var blocks = plan.Conditions.Select(condition => simulator.Run(condition.Definition, 0, condition.Replicates, default));
        return StudyResults.Of(plan, blocks.Aggregate(ReplicateStore.Empty, (store, block) => store.Add(block)));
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
