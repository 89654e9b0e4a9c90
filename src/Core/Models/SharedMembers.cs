using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models;

/// <summary>Distributions that belong to several families: the normal, t and uniform ones are copula models too.</summary>
internal static class SharedMembers
{
    /// <summary>Every definition of fully given margins that are joined by a normal copula.</summary>
    public static IEnumerable<Call> OfNormalCopula(Call[] margins, double[,] correlation)
    {
        int p = margins.Length;
        double Of(int column, string parameter) => ((Number)margins[column][parameter]!).Value;
        Term Vector(string parameter) => Term.OfVector(Enumerable.Range(0, p).Select(column => Of(column, parameter)));

        var corr = CorrelationTerm(correlation);
        yield return Copula("normal", margins, ("corr", corr));
        if (corr is Number { Value: 0 })
        {
            yield return Copula("independence", margins);
            if (margins.All(margin => margin.Name == "uniform"))
            {
                yield return new Call("uniform", ("min", Vector("min")), ("max", Vector("max")));
            }
        }

        if (margins.All(margin => margin.Name == "normal"))
        {
            var cov = SquareMatrix.Of(p, (i, j) => Of(i, "sd") * Of(j, "sd") * correlation[i, j]);
            var covTerm = Term.OfMatrix(cov, cov[0, 0], Arguments.TimesIdentity);
            yield return new Call("normal", ("mean", Vector("mean")), ("cov", covTerm));
        }
    }

    /// <summary>A copula model's definition. Without margins it stands for the copula alone.</summary>
    public static Call Copula(string family, Call[]? margins, params IEnumerable<(string Name, Term Value)> parameters)
    {
        (string, Term)[] marginArgument = margins is null ? [] : [("margins", Term.Collapsed(margins))];
        return new("copula", [("family", new Call(family)), .. parameters, .. marginArgument]);
    }

    public static Term CorrelationTerm(double[,] correlation) =>
        Term.OfMatrix(correlation, correlation.Length == 1 ? 0 : correlation[0, 1], Arguments.ForAllPairs);
}
