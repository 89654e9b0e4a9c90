using OtGof.Models.Margins;
using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary><c>copula(family, theta or corr, margins)</c>, fitted in two steps: each margin, then the copula.</summary>
internal sealed class CopulaFamily : NullModel
{
    private static readonly OrderedDictionary<string, Kind> Kinds = new()
    {
        ["normal"] = new("corr", arguments => arguments.Correlation("corr") is { } r ? new NormalCopula(r) : null, NormalCopula.Fit),
        ["frank"] = new("theta", ReadFrank, FrankCopula.Fit),
        ["gumbel"] = new("theta", ReadGumbel, GumbelCopula.Fit),
    };

    private readonly string family;
    private readonly Copula? copula;
    private readonly MarginFamily[] margins;

    private CopulaFamily(Arguments arguments)
        : base(arguments)
    {
        family = ReadFamily(arguments);
        copula = Kinds[family].Read(arguments);
        if (Dimension == 1)
        {
            // One column has no dependence to give or to fit.
            arguments.Record(Kinds[family].Parameter, null);
            copula = new NormalCopula(SquareMatrix.Identity(1));
        }

        var typed = arguments.PerColumn("margins")
            ?? throw arguments.Error("a copula needs 'margins': normal, lognormal or gamma, or a list with one for each column.");
        margins = [.. typed.Select(term => MarginFamily.Read(term, arguments))];
        arguments.Record("margins", Term.Collapsed(margins.Select(margin => margin.Form)));
        if (copula is not null && margins.All(margin => margin.Given is not null))
        {
            Given = new CopulaModel(family, copula, [.. margins.Select(margin => margin.Given!)]);
        }
    }

    protected override int RowsToFit => copula is null ? Dimension + 1 : 2;

    protected override IEnumerable<Call> Synonyms =>
        (copula is ArchimedeanCopula { IsIndependence: true } ? SquareMatrix.Identity(Dimension) : (copula as NormalCopula)?.Correlation)
            is { } correlation ? SharedMembers.Spellings([.. margins.Select(margin => margin.Form)], correlation) : [];

    public static NullModel Read(Call call, int dimension) =>
        new CopulaFamily(new Arguments(call, dimension, "family", "theta", "corr", "margins"));

    protected override void CheckSupport(Sample data)
    {
        if (Outside(data) is { } outside)
        {
            throw new InputException(outside);
        }
    }

    protected override IModel Estimate(Sample data)
    {
        var fitted = Outside(data) is { } outside ? throw new FitException(outside) : Columns.Summarize(data, FitMargin);
        return new CopulaModel(family, copula ?? Kinds[family].Fit(data, fitted), fitted);
    }

    private static string ReadFamily(Arguments arguments)
    {
        var term = arguments["family"] ?? throw arguments.Error($"a copula needs a 'family': {string.Join(", ", Kinds.Keys)}.");
        if (!Kinds.TryGetValue($"{term}", out var kind))
        {
            throw arguments.Unknown("copula family", term, Kinds.Keys);
        }

        if (Kinds.Values.Select(other => other.Parameter).FirstOrDefault(name => name != kind.Parameter && arguments[name] is not null)
            is { } foreign)
        {
            throw arguments.Error($"the {term} copula takes '{kind.Parameter}', not '{foreign}'.");
        }

        arguments.Record("family", term);
        return $"{term}";
    }

    private static FrankCopula? ReadFrank(Arguments arguments) =>
        arguments.Number("theta", -ArchimedeanCopula.MaxTheta, ArchimedeanCopula.MaxTheta) switch
        {
            null => null,
            < 0 when arguments.Dimension > 2 => throw arguments.Error("the frank copula has a negative 'theta' only at p = 2."),
            double theta => new(theta, arguments.Dimension),
        };

    private static GumbelCopula? ReadGumbel(Arguments arguments) =>
        arguments.Number("theta", 1, ArchimedeanCopula.MaxTheta) is { } theta ? new(theta, arguments.Dimension) : null;

    private Margin FitMargin(Span<double> values, int column)
    {
        try
        {
            return margins[column].Given ?? margins[column].Fit(values);
        }
        catch (FitException error)
        {
            throw new FitException($"Column {column + 1} has no {margins[column].Form.Name} fit. {error.Message}");
        }
    }

    private string? Outside(Sample data) =>
        SampleCheck.Find(data, (value, column) => margins[column].IsPositive && value <= 0) is var (place, value, column)
            ? $"{place} is {value}, but a {margins[column].Form.Name} margin has only positive values."
            : null;

    private sealed record Kind(string Parameter, Func<Arguments, Copula?> Read, Func<Sample, Margin[], Copula> Fit);
}
