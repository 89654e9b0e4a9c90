using OtGof.Models.Elliptical;
using OtGof.Models.Syntax;

namespace OtGof.Models.NormalMixtures;

/// <summary><c>normal-mixture(k, weights, means, covs)</c>. The last three are all fitted, or all given.</summary>
internal sealed class NormalMixtureFamily : NullModel
{
    private const int MaxComponents = 20;
    private static readonly string[] Parameters = ["weights", "means", "covs"];
    private readonly int k;

    private NormalMixtureFamily(Arguments arguments)
        : base(arguments)
    {
        double count = arguments.Number("k", 1, MaxComponents) ?? (arguments["means"] as TermList)?.Items.Count
            ?? throw arguments.Error("a normal mixture needs 'k', its number of components, as in normal-mixture(k=2).");
        if (!double.IsInteger(count) || count is < 1 or > MaxComponents)
        {
            throw arguments.Error($"'k' must be a whole number from 1 to {MaxComponents}, not {count}.");
        }

        k = (int)count;
        arguments.Record("k", new Number(k));
        if (Parameters.Any(name => arguments[name] is not null))
        {
            Given = ReadMember(arguments);
        }
    }

    protected override int RowsToFit => k * MixtureLikelihood.MinComponentRows(Dimension);

    protected override LowLevel? LowLevel => k > 1 ? new("the components", OtRows: 100, OmnibusRows: 300) : null;

    protected override int? FreeParameters => Given is null ? (k * (1 + Dimension + Scatter.Entries(Dimension))) - 1 : 0;

    public static NullModel Read(Call call, int dimension) =>
        new NormalMixtureFamily(new Arguments(call, dimension, ["k", .. Parameters]));

    public override bool Contains(NullModel source)
    {
        if (Given is not null)
        {
            return base.Contains(source);
        }

        IModel?[] parts = source.Given is MixtureModel mixture ? [.. mixture.Parts.Select(part => part.Model)] : [source.Given];
        return source.Dimension == Dimension && parts.Length <= k
            && parts.All(part => part is EllipticalModel { Radius: NormalRadius });
    }

    public override IEnumerable<string> WarningsAboutFit(IModel fitted) => fitted is NormalMixtureModel { IsPenalized: true }
        ? ["From every start, a component of the mixture collapsed onto a few rows or onto tied values, "
            + "so a penalty holds the covariances back from 0. Try a smaller k."]
        : [];

    protected override IModel Estimate(Sample data) => MixtureSearch.Fit(data, k);

    private NormalMixtureModel ReadMember(Arguments arguments)
    {
        if (Parameters.Any(name => arguments[name] is null))
        {
            throw arguments.Error("give all of 'weights', 'means' and 'covs', or none of them.");
        }

        // Each item is read as if it were the whole argument of a model of its own.
        T[] Each<T>(string name, Func<Arguments, string, T> read)
        {
            if (arguments[name] is not TermList list || list.Items.Count != k)
            {
                throw arguments.Error($"'{name}' must be a list with an item for each of the {k} components.");
            }

            var calls = list.Items.Select(item => new Call("normal-mixture", (name, item)));
            Arguments[] items = [.. calls.Select(call => new Arguments(call, Dimension, name))];
            T[] values = [.. items.Select(item => read(item, name))];
            arguments.Record(name, new TermList([.. items.Select(item => item.Canonical[name]!)]));
            return values;
        }

        double[][] means = Each("means", (item, name) => item.Vector(name)!);
        Scatter[] covariances = Each("covs", (item, name) => Scatter.Of(item.Covariance(name)!));
        double[] weights = MixtureFamily.ReadWeights(arguments, k, "means");
        arguments.Record("weights", new TermList([.. weights.Select(weight => new Number(weight))]));
        return new([.. weights.Select(weight => weight / weights.Sum())], means, covariances);
    }
}
