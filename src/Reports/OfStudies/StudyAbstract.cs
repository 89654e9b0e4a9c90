using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Studies.Rates;

namespace OtGof.Reports.OfStudies;

/// <summary>A study in a few sentences: its size, its levels and its precision.</summary>
internal static class StudyAbstract
{
    public static Phrase Of(StudyResults results)
    {
        var plan = results.Plan;
        long done = results.Store.Done(plan.Conditions), failures = results.Store.Failed(plan.Conditions);
        int levels = results.Rows.Count(row => NominalBand.Of(row) is not null);
        int off = results.Rows.Count(row => NominalBand.SideOf(row) != 0);
        int tied = results.Rows.Count(row => row.HasUnmatchedTies);
        Phrase[] sentences =
        [
            $"{Numbers.Count(results.Rows.Count, "cell")} from {Numbers.Count(done, "simulated replicate")}.",
            failures == 0 ? "None failed." : $"{Numbers.Count(failures)} failed.",
            Precision(results),
            tied == 0 ? default : $"In {Numbers.Count(tied, "cell")}, tied data meets a shared null that has no ties.",
            levels == 0 ? default : $"Levels outside their 95% Monte Carlo band: {Numbers.Count(off)} of {Numbers.Count(levels)}, "
                + $"where chance alone would put {Numbers.Fixed(0.05 * levels, 1)} on average.",
        ];
        return Phrase.Join(" ", sentences);
    }

    private static Phrase Precision(StudyResults results)
    {
        if (results.IsPartial || results.Plan.Precision is not { } precision)
        {
            return default;
        }

        int stopped = results.Rows.Count(row => row.IsAtCeiling);
        return stopped == 0
            ? $"Every rate has a standard error of at most {Numbers.Exact(precision)}."
            : $"{Numbers.Count(stopped, "cell")} reached the ceiling on replicates before the precision of {Numbers.Exact(precision)}.";
    }
}
