using OtGof.Models.Syntax;

namespace OtGof.Models;

/// <summary><c>mixture(weights, components)</c>: a source of data and a simple null, never fitted.</summary>
internal sealed class MixtureFamily : NullModel
{
    // Thirds may be typed as 0.333.
    private const double SumTolerance = 0.002;
    private readonly NullModel[] components;
    private readonly int size;

    private MixtureFamily(Arguments arguments, Func<Call, NullModel> resolve)
        : base(arguments)
    {
        if (arguments["components"] is not TermList { Items: { Count: > 0 } items } || !items.All(item => item is Call))
        {
            throw arguments.Error("'components' must be a list of models, such as [\"normal(mean=0, cov=1)\", \"normal(mean=3, cov=1)\"].");
        }

        double[] weights = ReadWeights(arguments, items.Count);
        var parts = new List<(double Weight, NullModel Model)>();
        foreach (var (weight, item) in weights.Zip(items))
        {
            var model = resolve((Call)item);
            size += model is MixtureFamily inner ? inner.size : 1;
            parts.Add(size > ModelLimits.MaxComponents
                ? throw arguments.Error($"a mixture may have at most {ModelLimits.MaxComponents} components.")
                : model.Given is not null ? (weight, model)
                : throw arguments.Error($"a mixture is never fitted, so component {parts.Count + 1} needs all of its parameters."));
        }

        // The order in which the components were typed must not change the draws.
        parts = [.. parts.Where(part => part.Weight > 0)
            .OrderByDescending(part => part.Weight).ThenBy(part => part.Model.Canonical, StringComparer.Ordinal)];
        components = [.. parts.Select(part => part.Model)];
        arguments.Record("weights", new TermList([.. parts.Select(part => new Number(part.Weight))]));
        arguments.Record("components", new TermList([.. components.Select(component => component.Form)]));
        double total = parts.Sum(part => part.Weight);
        Given = new MixtureModel([.. parts.Select(part => part.Weight / total)], components);
    }

    public override IReadOnlyList<string> PluginHashes =>
        [.. components.SelectMany(component => component.PluginHashes).Distinct().Order(StringComparer.Ordinal)];

    public override bool HasGridReference => components.All(component => component.HasGridReference);

    protected override IEnumerable<Call> Synonyms =>
        components.DistinctBy(component => component.Canonical).Count() == 1 ? [components[0].Form] : [];

    public static NullModel Read(Call call, int dimension, Func<Call, NullModel> resolve) =>
        new MixtureFamily(new Arguments(call, dimension, "weights", "components"), resolve);

    protected override IModel Estimate(Sample data) => Given!;

    private static double[] ReadWeights(Arguments arguments, int count)
    {
        var terms = arguments["weights"] switch
        {
            null => throw arguments.Error("a mixture is never fitted, so it needs 'weights', such as [0.9, 0.1]."),
            TermList list => list.Items,
            var single => [.. Enumerable.Repeat(single, count)],
        };
        double[] weights = [.. terms.Select(term => arguments.NumberIn(term, "weights", "a list of numbers"))];
        return weights.Length != count ? throw arguments.Error($"'weights' has length {weights.Length}, but 'components' has {count}.")
            : weights.Any(weight => weight < 0) ? throw arguments.Error("'weights' must not be negative.")
            : Math.Abs(weights.Sum() - 1) > SumTolerance ? throw arguments.Error($"'weights' must sum to 1, not {weights.Sum():G7}.")
            : weights;
    }
}
