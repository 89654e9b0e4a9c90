using OtGof.Models.Syntax;

namespace OtGof.Models.Margins;

/// <summary>A margin with some parameters given; the others are fitted by maximum likelihood.</summary>
/// <param name="Form">The canonical spelling.</param>
/// <param name="Given">The margin itself when all of its parameters are given.</param>
/// <param name="Fit">Fits a column, which it may overwrite.</param>
/// <param name="IsPositive">Whether values must be above 0.</param>
internal sealed record MarginFamily(Call Form, Margin? Given, Func<Span<double>, Margin> Fit, bool IsPositive)
{
    private static readonly OrderedDictionary<string, Func<Call, MarginFamily>> Readers = new()
    {
        ["normal"] = NormalMargin.Read,
        ["lognormal"] = LognormalMargin.Read,
        ["gamma"] = GammaMargin.Read,
    };

    public static MarginFamily Read(Term term, Arguments copula) =>
        term is Call call && Readers.TryGetValue(call.Name, out var read) ? read(call) : throw copula.Unknown("margin", term, Readers.Keys);
}
