using OtGof.Models.Margins;
using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>
/// <c>copula(family, …, margins)</c>, fitted in two steps: each margin, then the copula. With <c>margins=ranks</c>
/// the margins are uniform, and the copula is fitted to the data's pseudo-observations.
/// </summary>
internal sealed class CopulaFamily : NullModel
{
    public const string Ranks = "ranks";
    private readonly string family;
    private readonly CopulaEstimator estimator;
    private readonly (string Name, Term Value)[] givenParameters;
    private readonly bool isSurvival;
    private readonly Copula? copula;
    private readonly MarginFamily[] margins;

    private CopulaFamily(Arguments arguments)
        : base(arguments)
    {
        var kind = CopulaArguments.ReadKind(arguments);
        family = kind.Name;
        (estimator, givenParameters) = CopulaArguments.ReadParameters(kind, arguments);
        isSurvival = CopulaArguments.ReadSurvival(arguments) && !estimator.IsRadiallySymmetric && Dimension > 1;
        arguments.Record("survival", isSurvival ? new Call("true") : null);
        copula = estimator.Given is { } given ? Oriented(given) : null;
        if (Dimension == 1)
        {
            // One column has no dependence to give or to fit.
            Array.ForEach([.. kind.Parameters, "tau"], name => arguments.Record(name, null));
            givenParameters = [];
            copula = new NormalCopula(SquareMatrix.Identity(1));
        }

        (margins, HasRankMargins) = ReadMargins(arguments);
        if (copula is not null && margins.All(margin => margin.Given is not null))
        {
            Given = new CopulaModel(family, copula, [.. margins.Select(margin => margin.Given!)], HasRankMargins);
        }
    }

    public override bool HasRankMargins { get; }

    public override Call Definition => DefinitionWith(MarginForms);

    protected override int? FreeParameters =>
        (copula is null ? estimator.FreeParameters : 0) + margins.Sum(margin => margin.FreeParameters);

    protected override int RowsToFit => copula is null ? Dimension + 1 : 2;

    protected override LowLevel? LowLevel
    {
        get
        {
            bool fitsDfOfCopula = copula is null && family == StudentCopula.Kind.Name && Form["df"] is null;
            if (fitsDfOfCopula || MarginForms.Any(margin => margin.Name == "t" && margin["df"] is null))
            {
                return new("df", OtRows: 300, OmnibusRows: 3000);
            }

            return HasRankMargins ? new("the copula", OtRows: 0, OmnibusRows: 50) : null;
        }
    }

    protected override IEnumerable<Call> Synonyms => copula switch
    {
        NormalCopula normal => SharedMembers.OfNormalCopula(MarginForms, normal.Correlation),
        { IsIndependence: true } => SharedMembers.OfNormalCopula(MarginForms, SquareMatrix.Identity(Dimension)),
        _ => [],
    };

    private Call[] MarginForms => [.. margins.Select(margin => margin.Form)];

    public static NullModel Read(Call call, int dimension) =>
        new CopulaFamily(new Arguments(call, dimension, CopulaArguments.Names));

    public override bool Contains(NullModel source)
    {
        if (source is CopulaFamily { copula.ParameterBeyondFit: { } parameter } && Definition[parameter] is null)
        {
            return false;
        }

        var required = HasRankMargins ? null : MarginForms;
        bool holdsIndependence = copula?.IsIndependence ?? estimator.CanFitIndependence;
        return Covers(DefinitionWith(required), source)
            || (holdsIndependence && Covers(SharedMembers.Copula(IndependenceCopula.Kind.Name, required), source));
    }

    public override IEnumerable<string> WarningsAboutFit(IModel fitted) => ((CopulaModel)fitted).BoundsReached;

    protected override void CheckSupport(Sample data)
    {
        if (Outside(data) is { } outside)
        {
            throw new InputException(outside);
        }
    }

    protected override IModel Estimate(Sample data)
    {
        if (Outside(data) is { } outside)
        {
            throw new FitException(outside);
        }

        var fitted = Columns.Summarize(data, FitMargin);
        var dependence = copula ?? Oriented(estimator.Fit(new CopulaSample(data, fitted, isSurvival)));
        return new CopulaModel(family, dependence, fitted, HasRankMargins);
    }

    private static (MarginFamily[] Margins, bool AreRanks) ReadMargins(Arguments arguments)
    {
        string[] names = [.. MarginFamily.Names, Ranks];
        var typed = arguments.PerColumn("margins") ?? throw arguments.Error(
            $"a copula needs 'margins': {string.Join(", ", names)}, or a list with one for each column.");
        int ranked = typed.Count(term => $"{term}" == Ranks);
        if (ranked == 0)
        {
            MarginFamily Read(Term term) => MarginFamily.Read(term) ?? throw arguments.Unknown("margin", term, names);
            MarginFamily[] margins = [.. typed.Select(Read)];
            arguments.Record("margins", Term.Collapsed(margins.Select(margin => margin.Form)));
            return (margins, false);
        }

        if (ranked < Math.Max(2, typed.Count))
        {
            throw arguments.Error("margins=ranks tests the copula alone, so it applies to all columns, and needs at least two.");
        }

        arguments.Record("margins", new Call(Ranks));
        var uniform = UniformMargin.Read(new Call("uniform", ("min", new Number(0)), ("max", new Number(1))));
        return ([.. Enumerable.Repeat(uniform, ranked)], true);
    }

    private Call DefinitionWith(Call[]? marginForms) =>
        SharedMembers.Copula(isSurvival ? $"survival-{family}" : family, marginForms, givenParameters);

    private Copula Oriented(Copula original) => isSurvival ? new SurvivalCopula(original, Dimension) : original;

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

    private string? Outside(Sample data)
    {
        var first = SampleCheck.Find(data, (value, column) => margins[column].Support.Excludes(value));
        if (first is not var (place, value, column))
        {
            return null;
        }

        string name = margins[column].Form.Name;
        return $"{place} is {value}, but {(name[0] == 'e' ? "an" : "a")} {name} margin has only {margins[column].Support}.";
    }
}
