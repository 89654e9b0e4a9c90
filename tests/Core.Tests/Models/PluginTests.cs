using System.Security.Cryptography;
using MathNet.Numerics.Distributions;
using OtGof.Inference;
using OtGof.Inference.References;
using SamplePlugins;
using SkewNormal;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

public sealed class PluginTests : IDisposable
{
    private const string Skewed = "skew-normal(location=[1, 2], scale=[[4, 1], [1, 1]], slant=[5, -2])";
    private static readonly string SkewPath = typeof(SkewNormalFamily).Assembly.Location;
    private static readonly string SamplesPath = typeof(BallFamily).Assembly.Location;
    private static readonly Catalog Loaded = Catalog.Load([SkewPath, SamplesPath, SkewPath]);
    private static readonly TestOptions Quick = new() { M = 100, Bootstrap = 39, Threads = 1 };
    private readonly string file = Path.GetTempFileName();

    public void Dispose() => File.Delete(file);

    [Fact]
    public void A_model_carries_the_hash_of_its_file()
    {
        string hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(SkewPath)));
        Assert.Equal(2, Loaded.PluginHashes.Count);
        Assert.Equal([hash], Loaded.Resolve("Skew-Normal", 2).PluginHashes);
        Assert.Equal([hash], Loaded.Resolve($"mixture(weights=0.5, components=[{Skewed}, normal(mean=0, cov=1)])", 2).PluginHashes);
        Assert.Empty(Loaded.Resolve("normal", 2).PluginHashes);
        Assert.Equal(Skewed, Loaded.Resolve(Skewed, 2).Canonical);
    }

    [Fact]
    public void Skew_normal_draws_and_grid_have_the_moments_of_the_density()
    {
        static double Density(double x, double y)
        {
            double u = (x - 1) / 2, v = y - 2;
            return Normal.PDF(0, 1, u) * Normal.PDF(0.5 * u, Math.Sqrt(0.75), v) * Normal.CDF(0, 1, (5 * u) - (2 * v));
        }

        var model = Loaded.Resolve(Skewed, 2).Given!;
        var (draws, grid) = (Draw(model, 20_000), new GridReference(4000, 2).Of(model));
        Func<double, double, double>[] moments = [(x, _) => x, (_, y) => y, (x, y) => x * y, (x, y) => Math.Sin(x - y)];
        Assert.All(moments, moment =>
        {
            double expected = MathNet.Numerics.Integrate.OnRectangle((x, y) => moment(x, y) * Density(x, y), -13, 15, -5, 9, 256);
            AssertMean(expected, draws.Column(0).Zip(draws.Column(1), moment));
            Assert.Equal(expected, grid.Column(0).Zip(grid.Column(1), moment).Average(), 0.02);
        });
    }

    [Fact]
    public void The_skew_normal_fit_is_consistent()
    {
        var source = Loaded.Resolve("skew-normal(location=[1, 2], scale=[[4, 1], [1, 1]], slant=[3, -1])", 2).Given!;
        var family = Loaded.Resolve("skew-normal", 2);
        double[][] fits = [.. Enumerable.Range(0, 20).Select(seed => family.Fit(Draw(source, 10_000, seed)).Numbers())];
        Assert.All(source.Numbers().Index(), truth => AssertMean(truth.Item, fits.Select(fit => fit[truth.Index])));
    }

    [Fact]
    public void A_family_gives_the_same_result_from_a_file_and_from_the_library()
    {
        var data = Draw(Loaded.Resolve(Skewed, 2).Given!, 150);
        var fromFile = GoodnessOfFit.Test(data, Loaded.Resolve("skew-normal", 2), Quick, default);
        var own = GoodnessOfFit.Test(data, new SkewNormalFamily(), Quick);
        Assert.Equal((fromFile.Statistic, fromFile.PValue, ReferenceKind.Grid), (own.Statistic, own.PValue, own.Options.Reference));
        Assert.False(own.Rejects);
        Assert.True(GoodnessOfFit.Test(Draw("t(df=1, location=0, scale=1)", 150, 2), new SkewNormalFamily(), Quick).Rejects);
    }

    [Fact]
    public void A_radial_quantile_and_an_estimator_make_an_elliptical_family()
    {
        var given = Loaded.Resolve("ball(location=5, scale=4)", 3).Given!;
        var draws = Draw(given, 10_000).Map((x, _) => (x - 5) / 2);
        AssertDistribution(x => (2 + (3 * x) - (x * x * x)) / 4, draws.Column(2));

        Assert.Equal([1, 1, 1], Loaded.Resolve("ball(location=1)", 3).Fit(draws).Numbers("location"));
        Assert.False(GoodnessOfFit.Test(Draw(given, 100), given, Quick).Rejects);
        Assert.False(GoodnessOfFit.Test(Draw(given, 100), new BallFamily(), Quick).Rejects);
        Assert.True(GoodnessOfFit.Test(Draw("t(df=3, location=0, scale=1)", 100, 3), new BallFamily(), Quick).Rejects);
    }

    [Fact]
    public void A_rival_test_is_calibrated_by_simulation_and_cannot_change_the_data()
    {
        var test = Loaded.Test("Largest-Value");
        var data = Sample.FromRows([[0.5, 2], [-1, 0], [1, -2], [0.1, 0.3], [-0.4, 1]]);
        var result = Calibrator.Test(test, data, null, Loaded, new() { Bootstrap = 9999, Threads = 1 }, default);
        double expected = 1 - Math.Pow(Normal.CDF(0, 1, 2), 10);
        Assert.Equal("normal(mean=0, cov=1)", result.Model);
        Assert.Equal(expected, result.PValue, 4.5 * Math.Sqrt(expected * (1 - expected) / 9999));
        Assert.Equal([0.5, 2], data.Row(0).ToArray());
        Assert.Contains(test.PluginHash, Loaded.PluginHashes);
    }

    [Fact]
    public void A_file_that_is_no_plugin_is_refused()
    {
        static string Refusal(string path) => Assert.Throws<InputException>(() => Catalog.Load([path])).Message;
        File.WriteAllText(file, "public class NotCompiled;");
        Assert.Contains($"'{file}' is not a .NET assembly", Refusal(file));
        Assert.Contains("There is no file", Refusal(file + ".missing"));
        Assert.Contains("has no public class that implements", Refusal(typeof(FactAttribute).Assembly.Location));
        File.WriteAllBytes(file, File.ReadAllBytes(SkewPath)[..3000]);
        Assert.Contains($"'{file}'", Refusal(file));
    }

    [Fact]
    public void A_name_that_is_taken_is_refused()
    {
        File.WriteAllBytes(file, [.. File.ReadAllBytes(SkewPath), 0]);
        var error = Assert.Throws<InputException>(() => Catalog.Load([SkewPath, file]));
        Assert.Contains("'skew-normal', and that name is taken", error.Message);
    }

    [Theory]
    [InlineData("skew-normal(slant=1)", "Missing: location, scale")]
    [InlineData("skew-normal(slnt=1)", "Did you mean 'slant'?")]
    [InlineData("skewnormal", "Did you mean 'skew-normal'?")]
    public void Its_spelling_is_checked_like_any_other(string spelling, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Loaded.Resolve(spelling, 2)).Message);
}
