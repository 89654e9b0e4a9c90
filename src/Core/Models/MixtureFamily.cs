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

        if (arguments["weights"] is null)
        {
            throw arguments.Error("a mixture is never fitted, so it needs 'weights', such as [0.9, 0.1].");
        }

        double[] weights = ReadWeights(arguments, items.Count, "components");
        var parts = new List<(double Weight, NullModel Model)>();
        foreach (var (weight, item) in weights.Zip(items))
        {
            var model = resolve((Call)item);
            size += model is MixtureFamily inner ? inner.size : 1;
            if (size > ModelLimits.MaxComponents)
            {
                throw arguments.Error($"a mixture may have at most {ModelLimits.MaxComponents} components.");
            }

            if (model.Given is null)
            {
                throw arguments.Error($"a mixture is never fitted, so component {parts.Count + 1} needs all of its parameters.");
            }

            parts.Add((weight, model));
        }

        // The order in which the components were typed must not change the draws.
        parts = [.. parts.Where(part => part.Weight > 0)
            .OrderByDescending(part => part.Weight).ThenBy(part => part.Model.Canonical, StringComparer.Ordinal)];
        components = [.. parts.Select(part => part.Model)];
        arguments.Record("weights", new TermList([.. parts.Select(part => new Number(part.Weight))]));
        arguments.Record("components", new TermList([.. components.Select(component => component.Form)]));
        double total = parts.Sum(part => part.Weight);
        Given = new MixtureModel(
            [.. parts.Select(part => part.Weight / total)],
            [.. components.Select(component => component.Given!)],
            () => [("components", components.Select(component => (object)component.Canonical).ToList())]);
    }

    public override IReadOnlyList<string> PluginHashes =>
        [.. components.SelectMany(component => component.PluginHashes).Distinct().Order(StringComparer.Ordinal)];

    public override bool HasGridReference => components.All(component => component.HasGridReference);

    protected override IEnumerable<Call> Synonyms =>
        components.DistinctBy(component => component.Canonical).Count() == 1 ? [components[0].Definition] : [];

    public static NullModel Read(Call call, int dimension, Func<Call, NullModel> resolve) =>
        new MixtureFamily(new Arguments(call, dimension, "weights", "components"), resolve);

    /// <summary>Reads 'weights', which is given: one for each of the items that the argument <paramref name="list"/> has.</summary>
    public static double[] ReadWeights(Arguments arguments, int count, string list)
    {
        var terms = arguments["weights"] is TermList typed ? typed.Items : Enumerable.Repeat(arguments["weights"]!, count);
        double[] weights = [.. terms.Select(term => arguments.NumberIn(term, "weights", "a list of numbers"))];
        string? problem = weights.Length != count ? $"has length {weights.Length}, but '{list}' has {count}"
            : weights.Any(weight => weight < 0) ? "must not be negative"
            : Math.Abs(weights.Sum() - 1) > SumTolerance ? $"must sum to 1, not {weights.Sum():G7}"
            : null;
        if (problem is not null)
        {
            throw arguments.Error($"'weights' {problem}.");
        }

        return weights;
    }

    protected override IModel Estimate(Sample data) => Given!;
}
