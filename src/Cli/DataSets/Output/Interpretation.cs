using OtGof.Inference;
using OtGof.Reports.Text;

namespace OtGof.Cli.DataSets.Output;

/// <summary>What the results mean, in plain words.</summary>
internal static class Interpretation
{
    private const int FirstWeakDimension = 3;

    /// <summary>The verdict, what is wrong, and what else the reader should know, as paragraphs.</summary>
    public static IEnumerable<string> Of(IReadOnlyList<Outcome> outcomes)
    {
        TestResult[] results = [.. outcomes.Select(outcome => outcome.Result).OfType<TestResult>()];
        string level = Level(results[0].Options);
        yield return outcomes.Count == 1 ? Single(results[0], level) + Findings(results[0]) : Several(outcomes, results, level);
        foreach (var outcome in outcomes.Where(outcome => outcomes.Count > 1 && outcome.Result is { Findings.Count: > 0 }))
        {
            yield return $"{outcome.Label}:{Findings(outcome.Result!)}";
        }

        if (results.Any(HasGivenParameters))
        {
            yield return "A test of a fully given model is valid only if the parameters did not come from this data. If they did,\n"
                + "leave them out, and the test allows for their estimation.";
        }

        if (Advice(outcomes, results) is { } advice)
        {
            yield return advice;
        }
    }

    public static string Level(TestOptions options) => $"at the {Numbers.Significant(100 * options.Alpha, 10)} % level";

    private static bool HasGivenParameters(TestResult result) =>
        result.Design.Test.FollowsModel && result.Design.Setup.Model?.Given is not null
        && result.Parameters.Values.Any(value => value is not string);

    private static string Findings(TestResult result) => string.Concat(result.Findings.Select(finding => $"\n- {finding}"));

    private static string Single(TestResult result, string level) => (result.IsTwoSample, result.Rejects) switch
    {
        _ when result.IsUndecided => $"There are too few null replicates to decide {level}. Raise --bootstrap.",
        _ when result.Model == TestResult.Unstated => $"The test's null hypothesis is {(result.Rejects ? "" : "not ")}rejected {level}.",
        (true, true) => $"The samples differ: one distribution for both is rejected {level}.",
        (true, false) => $"One distribution for both samples is not rejected {level}. That does not prove them alike.",
        (false, true) => $"The model does not fit: it is rejected {level}.",
        (false, false) => $"The model is not rejected {level}: the data is compatible with it, which does not prove it right.",
    };

    private static string Several(IReadOnlyList<Outcome> outcomes, TestResult[] results, string level)
    {
        int rejections = results.Count(result => result.Rejects);
        if (outcomes[0].Group is not null)
        {
            return rejections == 0
                ? $"No group is rejected {level}. That does not prove the model right."
                : $"{Rejected(rejections, results.Length, "test")} {level}. Each is at that level by itself, so among many\n"
                    + "a narrow rejection may be chance.";
        }

        if (outcomes.All(outcome => outcome.Model == "normal"))
        {
            return rejections == 0 ? $"No test rejects normality {level}. That does not prove the data normal."
                : rejections == results.Length ? $"Every test rejects normality {level}."
                : $"Normality is rejected {level} by {rejections} of the {results.Length} tests. Each looks for other departures,\n"
                    + "and among so many tests a narrow rejection may be chance.";
        }

        if (results.Length == 1)
        {
            return $"The one model that could be tested is {(rejections == 0 ? "not " : "")}rejected {level}.";
        }

        string noun = outcomes.DistinctBy(outcome => outcome.Test).Count() == 1 ? "model" : "test";
        string compatible = " A model that is not rejected is compatible\nwith the data, which does not prove it right.";
        return $"{Rejected(rejections, results.Length, noun)} {level}.{(rejections < results.Length ? compatible : "")}";
    }

    private static string Rejected(int rejections, int count, string noun)
    {
        string verb = (noun, rejections > 1) switch
        {
            ("model", true) => "are rejected",
            ("model", false) => "is rejected",
            (_, true) => "reject",
            (_, false) => "rejects",
        };
        return $"Of the {Numbers.Count(count, noun)}, {(rejections == 0 ? "none" : rejections == count ? "all" : rejections)} {verb}";
    }

    private static string? Advice(IReadOnlyList<Outcome> outcomes, TestResult[] results)
    {
        if (results.All(result => result.Design.Test == Catalog.UsualTest))
        {
            return results[0].P >= FirstWeakDimension && results.Any(result => !result.Rejects)
                ? "From three columns on, this test misses many departures. 'otgof check' is much stronger there."
                : null;
        }

        bool isOfNormality = outcomes.Count > 1 && outcomes.All(outcome => outcome.Model == "normal" && outcome.Result?.Misfit is null);
        return isOfNormality ? "'otgof check' asks all such questions in one test, and says what is wrong." : null;
    }
}
