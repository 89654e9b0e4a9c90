using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models;

/// <summary>Distributions that belong to several families: the normal one is a copula model, and all copulas hold independence.</summary>
internal static class SharedMembers
{
    /// <summary>Every canonical spelling of fully given margins that are joined by a normal copula.</summary>
    public static IEnumerable<Call> Spellings(Call[] margins, double[,] correlation)
    {
        int p = margins.Length;
        Call Copula(string family, string parameter, Term value) =>
            new("copula", ("family", new Call(family)), (parameter, value), ("margins", Term.Collapsed(margins)));
        double Of(int column, string parameter) => ((Number)margins[column][parameter]!).Value;

        var corr = Term.OfMatrix(correlation, p == 1 ? 0 : correlation[0, 1], Arguments.ForAllPairs);
        yield return Copula("normal", "corr", corr);
        if (corr is Number { Value: 0 })
        {
            yield return Copula("frank", "theta", new Number(0));
            yield return Copula("gumbel", "theta", new Number(1));
        }

        if (margins.All(margin => margin.Name == "normal"))
        {
            var mean = Term.OfVector(Enumerable.Range(0, p).Select(column => Of(column, "mean")));
            var cov = SquareMatrix.Of(p, (i, j) => Of(i, "sd") * Of(j, "sd") * correlation[i, j]);
            yield return new Call("normal", ("mean", mean), ("cov", Term.OfMatrix(cov, cov[0, 0], Arguments.TimesIdentity)));
        }
    }
}
