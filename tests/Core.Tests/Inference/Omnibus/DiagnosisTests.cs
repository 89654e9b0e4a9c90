using System.Text.RegularExpressions;
using OtGof.Inference;
using OtGof.Randomness;

namespace OtGof.Tests.Inference.Omnibus;

public class DiagnosisTests
{
    private const string Standard = "normal(mean=0, cov=1)";
    private static readonly TestOptions Quick = new() { Bootstrap = 199, M = 300, Threads = 1 };

    private static readonly Dictionary<string, Action<double[], RandomStream>> Faults = new()
    {
        ["shifted"] = (row, _) => row[2] += 0.5,
        ["skewed"] = (row, random) => row[2] = random.NextGamma(3),
        ["heavy"] = (row, random) => row[2] /= Math.Sqrt(random.NextGamma(1.5) / 1.5),
        ["narrow"] = (row, _) => row[2] *= 0.5,
        ["flat"] = (row, random) => row[2] = random.NextUniform(),
        ["correlated"] = (row, _) => row[2] = (row[2] - row[0]) / Math.Sqrt(2),
        ["extreme together"] = (row, random) => row[2] = Math.CopySign(row[0] + (0.1 * row[2]), random.NextNormal()),
    };

    [Theory]
    [InlineData("shifted", Standard, "lies? higher")]
    [InlineData("skewed", "normal", "(is|are) skewed to the right")]
    [InlineData("heavy", "normal", "(has|have) heavier tails")]
    public void The_first_finding_names_the_one_faulty_column_in_nine_rejections_of_ten(string fault, string model, string words)
    {
        var options = Quick with { M = null };
        var samples = Enumerable.Range(1, 100).Select(seed => Planted.Draw(100, 5, seed, Faults[fault]));
        var results = samples.AsParallel().Select(data => GoodnessOfFit.Check(data, model, options));
        string[] first = [.. results.Where(result => result.Rejects).Select(result => result.Findings[0])];

        int right = first.Count(finding => Regex.IsMatch(finding, $"^c (and . )?{words}"));

        Assert.InRange(first.Length, 50, 100);
        Assert.True(right >= 0.9 * first.Length, string.Join('\n', first.CountBy(finding => finding)));
    }

    [Theory]
    [InlineData("narrow", Standard, "c varies less than the model allows.")]
    [InlineData("flat", "normal", "c has lighter tails")]
    [InlineData("correlated", Standard, "a and c have a lower rank correlation than the model allows.")]
    [InlineData("extreme together", "normal", "a and c are extreme together more often than the model allows.")]
    [InlineData("skewed", "normal(mean=0)", "c lies higher")]
    public void A_finding_names_its_columns_and_direction(string fault, string model, string expected) =>
        Assert.StartsWith(expected, GoodnessOfFit.Check(Planted.Draw(300, 3, 1, Faults[fault]), model, Quick).Findings[0]);

    // The median of so skewed a column is far from its mean, and most of its rows are close together.
    [Theory]
    [InlineData("normal", ReferenceKind.Grid)]
    [InlineData("normal", ReferenceKind.Random)]
    [InlineData("copula(family=normal, margins=normal)", ReferenceKind.Grid)]
    public void A_fitted_mean_or_variance_is_never_called_wrong(string model, ReferenceKind reference)
    {
        var data = Planted.Draw(300, 2, 1, (row, _) => row[1] = Math.Exp(2 * row[1]));

        var result = GoodnessOfFit.Check(data, model, Quick with { Reference = reference });

        Assert.Equal(1 / 200.0, result.Parts.Single(part => part.Name == "spread").PValue);
        Assert.Equal("b is skewed to the right.", result.Findings[0]);
    }

    [Fact]
    public void A_fitted_correlation_is_not_called_wrong_for_a_column_s_shape()
    {
        var data = Planted.Draw(300, 2, 1, (row, _) => row[1] = Math.Exp(row[0] + (0.3 * row[1])));

        var findings = GoodnessOfFit.Check(data, "normal", Quick).Findings;

        Assert.StartsWith("b is skewed", findings[0]);
        Assert.DoesNotContain(findings, finding => finding.Contains("correlation", StringComparison.Ordinal));
    }

    [Fact]
    public void A_model_that_is_not_rejected_gets_no_findings()
    {
        var result = GoodnessOfFit.Check(Planted.Draw(100, 3, 1, Faults["skewed"]), "normal", Quick with { Alpha = 0.001 });

        Assert.False(result.Rejects);
        Assert.Empty(result.Findings);
    }

    [Fact]
    public void A_non_rejection_comes_with_a_warning_where_the_test_can_see_little()
    {
        var options = Quick with { Alpha = 0.005 };
        var binary = Planted.Draw(100, 2, 1, (row, _) => row[1] = Math.Sign(row[1]));

        var ofBinary = GoodnessOfFit.Check(binary, "normal", options);
        var ofWide = GoodnessOfFit.CheckTwoSamples(Planted.Draw(10, 12, 1), Planted.Draw(10, 12, 2), options);

        Assert.StartsWith("Only two values occur in b.", Assert.Single(ofBinary.Warnings));
        Assert.StartsWith("With 12 columns for 20 rows", Assert.Single(ofWide.Warnings));
        Assert.Empty(GoodnessOfFit.Check(Planted.Draw(100, 2, 1), "normal", options).Warnings);
    }

    // The noise of the other parts gives the misfit a standard error of about 0.5/√n around the shift that the rows happen to have.
    [Theory]
    [InlineData(1000)]
    [InlineData(10_000)]
    public void The_misfit_of_a_shifted_column_is_its_shift_at_any_size(int n)
    {
        var data = Planted.Draw(n, 3, 2, (row, _) => row[2] += 0.3);

        var result = GoodnessOfFit.Check(data, Standard, new() { Bootstrap = 19 });

        Assert.Equal(Enumerable.Range(0, n).Average(row => data[row, 2]), result.Misfit!.Value, 2 / Math.Sqrt(n));
    }
}
