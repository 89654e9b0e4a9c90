using OtGof.Studies;

namespace OtGof.Tests.Studies;

public class SampleSizeTests
{
    // The z test needs ((1.645 + Φ⁻¹(power))/shift)² rows.
    [Theory]
    [InlineData(0.8, 0.1, 5, 619)]
    [InlineData(0.8, 0.5, 1000, 25)]
    [InlineData(0.5, 0.2, 20, 68)]
    [InlineData(0.99, 0.5, 20, 64)]
    public void The_search_finds_the_size_from_far_below_and_far_above(double power, double shift, int start, int truth)
    {
        var size = Run($"power = {power}\nn = {start}", $"normal(mean={shift}, cov=1)").SampleSizes.Single();

        // An interval of ±5 % is two standard errors.
        Assert.Equal(truth, size.N!.Value, (0.1 * truth) + 1);
        Assert.Null(size.Note);
    }

    [Fact]
    public void No_size_is_sought_for_data_from_the_null()
    {
        var results = MonteCarlo.Run("power = 0.8\np = 2\nn = 10\ndata.own = \"normal(mean=3, cov=2)\"\n[[tests]]\ntest = \"royston\"");

        Assert.Single(results.Rows);
        Assert.Null(results.SampleSizes.Single().N);
        Assert.StartsWith("Out of reach: the data obeys the null", results.SampleSizes.Single().Note);
    }

    [Theory]
    [InlineData("uniform(min=-1.7320508, max=1.7320508)", "", 5000, "too low to reach 80% by max_n = 5000.")]
    [InlineData("normal(mean=0.2, cov=1)", "max_n = 100", 100, "at n = 100, which is max_n.")]
    public void The_search_gives_up_within_its_bounds(string data, string bound, int maxN, string reason)
    {
        var results = Run($"power = 0.8\nn = 10\n{bound}", data);

        Assert.InRange(results.Rows.Count, 2, 6);
        Assert.All(results.Rows, row => Assert.InRange(row.Cell.N!.Value, 10, maxN));
        Assert.Null(results.SampleSizes.Single().N);
        Assert.StartsWith("Out of reach", results.SampleSizes.Single().Note);
        Assert.EndsWith(reason, results.SampleSizes.Single().Note);
    }

    [Fact]
    public void The_search_keeps_to_the_sizes_that_a_test_takes()
    {
        string study = "power = 0.8\nreplicates = 100\np = 1\nn = 900\ndata.near = \"t(df=900, location=0, scale=1)\"";
        var royston = MonteCarlo.Run($"{study}\nmax_n = 100000\n[[tests]]\ntest = \"royston\"");
        var student = Run("power = 0.8\nn = 10", "normal(mean=99, cov=1)", "student").SampleSizes.Single();

        Assert.All(royston.Rows, row => Assert.NotNull(row.Rate));
        Assert.EndsWith("the test takes no larger samples.", royston.SampleSizes.Single().Note);
        Assert.Equal((2, "The power is reached at the smallest n that gives a rate."), (student.N, student.Note));
    }

    [Fact]
    public void Too_few_replicates_end_the_search_with_a_wide_interval_and_a_note()
    {
        var results = Run("power = 0.8\nn = 50\nreplicates = 10", "normal(mean=0.2, cov=1)");

        Assert.InRange(results.Rows.Count, 2, 41);
        Assert.StartsWith("The search ended before n was known to 5%.", results.SampleSizes.Single().Note);
    }

    [Fact]
    public void An_unfinished_search_does_not_pass_its_first_size_off_as_the_answer()
    {
        var firstRound = Run("n = 200", "normal(mean=0.5, cov=1)");
        var plan = MonteCarlo.Plan("power = 0.8\n" + firstRound.Plan.Source, KnownPowers.Catalog);

        var size = StudyResults.Of(plan, firstRound.Store).SampleSizes.Single();

        Assert.Equal((null, "The search has not finished."), (size.N, size.Note));
    }

    [Fact]
    public void An_added_size_has_the_rate_that_it_would_have_if_the_file_listed_it()
    {
        const string Study = "p = 2\nreplicates = 100\ndata.box = \"uniform(min=0, max=1)\"\n[[tests]]\nm = 30\na = [2, 3]";
        var added = MonteCarlo.Run($"power = 0.3\nn = 10\nmax_n = 30\n{Study}").Rows.First(row => row.Cell.IsAdded);

        var listed = MonteCarlo.Run($"n = {added.Cell.N}\n{Study}").Rows.Single(row => row.Cell.A == added.Cell.A);

        Assert.Equal((listed.Rate, listed.Critical), (added.Rate, added.Critical));
    }

    private static StudyResults Run(string keys, string data, string test = "z") =>
        KnownPowers.Run($"{keys}\np = 1\ndata.source = \"{data}\"\n[[tests]]\ntest = \"{test}\"");
}
