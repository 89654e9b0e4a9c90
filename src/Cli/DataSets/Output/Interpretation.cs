using OtGof.Inference;
using OtGof.Reports.Text;

namespace OtGof.Cli.DataSets.Output;

/// <summary>What the results mean, in plain words.</summary>
internal static class Interpretation
{
    public static string Of(IReadOnlyList<Outcome> outcomes)
    {
        TestResult[] results = [.. outcomes.Select(outcome => outcome.Result).OfType<TestResult>()];
        string level = Level(results[0].Options);
        if (outcomes.Count == 1)
        {
            return Single(results[0], level);
        }

        int rejections = results.Count(result => result.Rejects);
        if (outcomes.All(outcome => outcome.Model == "normal"))
        {
            return rejections == 0 ? $"No test rejects normality {level}. That does not prove the data normal."
                : rejections == results.Length ? $"Every test rejects normality {level}."
                : $"Normality is rejected {level} by {rejections} of the {results.Length} tests. Each looks for other departures,\n"
                    + "and among so many tests a narrow rejection may be chance.";
        }

        string what = results.Length == 1 ? "model that could be tested"
            : outcomes.All(outcome => outcome.Test.FollowsModel) ? "models" : "tests";
        return results.Length == 1 ? $"The one {what} is {(rejections == 0 ? "not " : "")}rejected {level}."
            : $"Of the {results.Length} {what}, {rejections} {(rejections == 1 ? "is" : "are")} rejected {level}."
                + (rejections < results.Length
                    ? " A model that is not rejected is compatible\nwith the data, which does not prove it right." : "");
    }

    public static string Level(TestOptions options) => $"at the {Numbers.Significant(100 * options.Alpha, 10)} % level";

    private static string Single(TestResult result, string level) => (result.IsTwoSample, result.Rejects) switch
    {
        _ when result.IsUndecided => $"There are too few null replicates to decide {level}. Raise --bootstrap.",
        (true, true) => $"The samples differ: one distribution for both is rejected {level}.",
        (true, false) => $"One distribution for both samples is not rejected {level}. That does not prove them alike.",
        (false, true) => $"The model does not fit: it is rejected {level}.",
        (false, false) => $"The model is not rejected {level}: the data is compatible with it, which does not prove it right.",
    };
}
