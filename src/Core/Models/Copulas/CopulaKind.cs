using OtGof.Models.Syntax;

namespace OtGof.Models.Copulas;

/// <summary>What <c>family=</c> can name.</summary>
/// <param name="Name">Its spelling.</param>
/// <param name="Parameters">Its parameters. The first sets the strength of dependence, and <c>tau</c> may stand for it.</param>
/// <param name="FromTau">The first parameter's value at a Kendall's τ strictly between −1 and 1.</param>
/// <param name="Read">Reads and checks the parameters that are given.</param>
internal sealed record CopulaKind(
    string Name, string[] Parameters, Func<double, double> FromTau, Func<Arguments, CopulaEstimator> Read)
{
    public static IReadOnlyList<CopulaKind> All { get; } =
    [
        NormalCopula.Kind,
        FrankCopula.Kind,
        GumbelCopula.Kind,
        ClaytonCopula.Kind,
        StudentCopula.Kind,
        IndependenceCopula.Kind,
    ];
}
