using OtGof.Models.Syntax;

namespace OtGof.Models.Margins;

/// <summary>A margin with some parameters given; the others are fitted by maximum likelihood.</summary>
/// <param name="Arguments">Its arguments, all of them read.</param>
/// <param name="Given">The margin itself when all of its parameters are given.</param>
/// <param name="Fit">Fits a column, which it may overwrite.</param>
/// <param name="Support">Where every member has its values.</param>
internal sealed record MarginFamily(Arguments Arguments, Margin? Given, Func<Span<double>, Margin> Fit, Support Support)
{
    private static readonly OrderedDictionary<string, Func<Call, MarginFamily>> Readers = new()
    {
        ["normal"] = NormalMargin.Read,
        ["lognormal"] = LognormalMargin.Read,
        ["gamma"] = GammaMargin.Read,
        ["t"] = StudentMargin.Read,
        ["beta"] = BetaMargin.Read,
        ["weibull"] = WeibullMargin.Read,
        ["exponential"] = ExponentialMargin.Read,
        ["pareto"] = ParetoMargin.Read,
        ["uniform"] = UniformMargin.Read,
    };

    public static IEnumerable<string> Names => Readers.Keys;

    /// <summary>The canonical spelling.</summary>
    public Call Form { get; } = Arguments.Canonical;

    public int FreeParameters => Arguments.LeftOut;

    /// <summary>Null for a term that names no margin.</summary>
    public static MarginFamily? Read(Term term) =>
        term is Call call && Readers.TryGetValue(call.Name, out var read) ? read(call) : null;
}
