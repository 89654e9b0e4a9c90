namespace OtGof.Tables.Diagnostics;

/// <summary>What may make a test of a model reject for another reason than the model, although the file was read rightly.</summary>
internal static class SampleWarnings
{
    /// <param name="data">The rows of one test.</param>
    /// <param name="testsWithoutTies">The names of the tests to be run whose null has no ties.</param>
    public static string[] Of(Sample data, IReadOnlyCollection<string> testsWithoutTies) =>
        [.. new[] { SerialDependence.Warning(data), Piles.Warning(data), Ties.Warning(data, testsWithoutTies) }.OfType<string>()];
}
