using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace OtGof.Tests;

/// <summary>Values computed independently with NumPy, SciPy, POT, mpmath and R, and the data they describe.</summary>
internal static class ReferenceValues
{
    public static JsonElement Root { get; } =
        JsonDocument.Parse(File.ReadAllText(Repository.PathOf("tests/Core.Tests/Fixtures/reference-values.json"))).RootElement;

    public static IEnumerable<JsonElement> Entries(string section) => Root.GetProperty(section).EnumerateArray();

    /// <summary>Loads what a "data" field names, such as "iris.csv rows 1:15, first three columns".</summary>
    public static Sample Data(string description)
    {
        bool iris = description.StartsWith("iris", StringComparison.Ordinal);
        Range columns = !iris ? ^2.. : description.Contains("first three", StringComparison.Ordinal) ? ..3 : ..4;
        var lines = File.ReadAllLines(Repository.PathOf(iris ? "data/iris.csv" : "data/caschools.csv"));
        var rows = Regex.Match(description, @"rows (\d+):(\d+)");
        int Bound(int group) => int.Parse(rows.Groups[group].Value, CultureInfo.InvariantCulture);
        var chosen = rows.Success ? lines[Bound(1)..(Bound(2) + 1)] : lines[1..];
        return Sample.FromRows(
            [.. chosen.Select(line => line.Split(',')[columns].Select(x => double.Parse(x, CultureInfo.InvariantCulture)).ToArray())]);
    }

    public static void AssertClose(double expected, double actual, double relativeTolerance) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * relativeTolerance);
}
