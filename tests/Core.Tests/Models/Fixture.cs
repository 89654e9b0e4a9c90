using System.Text.Json;
using OtGof.Inference;
using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Tests.Models;

/// <summary>The values that the scripts under Fixtures computed, and short ways to draw from and fit a spelling.</summary>
internal static class Fixture
{
    private static readonly Dictionary<string, JsonElement> Sections = new[] { "model-values", "family-values" }
        .Select(name => JsonDocument.Parse(File.ReadAllText(Repository.PathOf($"tests/Core.Tests/Fixtures/{name}.json"))))
        .SelectMany(document => document.RootElement.EnumerateObject())
        .ToDictionary(section => section.Name, section => section.Value);

    public static IEnumerable<JsonElement> Entries(string section) => Sections[section].EnumerateArray();

    public static double[] Numbers(this JsonElement entry, string name) => entry.GetProperty(name).Numbers();

    public static double Number(this JsonElement entry, string name) => entry.GetProperty(name).GetDouble();

    public static string Text(this JsonElement entry, string name) => entry.GetProperty(name).GetString()!;

    /// <summary>All numbers in a value, in order.</summary>
    public static double[] Numbers(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => [value.GetDouble()],
        JsonValueKind.Array => [.. value.EnumerateArray().SelectMany(item => item.Numbers())],
        JsonValueKind.Object => [.. value.EnumerateObject().SelectMany(property => Numbers(property.Value))],
        _ => [],
    };

    public static double[] Numbers(this IModel model, string? parameter = null) =>
        JsonSerializer.SerializeToElement(parameter is null ? model.Parameters : model.Parameters[parameter]).Numbers();

    public static NullModel Resolve(string spelling, int p) => Catalog.BuiltIn.Resolve(spelling, p);

    public static IModel Fit(string spelling, Sample data) => Resolve(spelling, data.Dimension).Fit(data);

    public static Sample Draw(string spelling, int n, int p, int seed = 1) => Draw(Resolve(spelling, p).Given!, n, seed);

    public static Sample Draw(IModel model, int n, int seed = 1)
    {
        var sample = new Sample(n, model.Dimension);
        model.Draw(RandomStream.FromSeed(seed), sample);
        return sample;
    }

    public static double[] Column(this Sample sample, int column) => [.. Enumerable.Range(0, sample.Rows).Select(i => sample[i, column])];

    public static Sample Map(this Sample sample, Func<double, int, double> change) =>
        Sample.FromRows([.. Enumerable.Range(0, sample.Rows).Select(i => sample.Row(i).ToArray().Select(change).ToArray())]);

    public static void AssertClose(double[] expected, double[] actual, double relative, double absolute = 0)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, absolute + (relative * Math.Abs(pair.First))));
    }

    /// <summary>The mean of independent terms lies within 4.5 standard errors of <paramref name="expected"/>.</summary>
    public static void AssertMean(double expected, IEnumerable<double> terms)
    {
        double[] all = [.. terms];
        double mean = all.Average(), error = Math.Sqrt(all.Sum(term => (term - mean) * (term - mean))) / all.Length;
        Assert.Equal(expected, mean, 4.5 * error);
    }

    /// <summary>Kolmogorov's test at the level 1e-5.</summary>
    public static void AssertDistribution(Func<double, double> cdf, IEnumerable<double> draws)
    {
        double[] u = [.. draws.Select(cdf).Order()];
        Assert.InRange(u.Select((value, i) => Math.Abs(value - ((i + 0.5) / u.Length))).Max() * Math.Sqrt(u.Length), 0, 2.47);
    }
}
