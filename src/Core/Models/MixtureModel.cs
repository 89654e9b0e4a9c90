using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models;

/// <summary>Each row comes from one of several fully given models, chosen at random by weight.</summary>
/// <param name="weights">They sum to 1.</param>
/// <param name="components">One for each weight.</param>
/// <param name="describe">The parameters that follow the weights.</param>
internal class MixtureModel(double[] weights, IModel[] components, Func<(string Name, object Value)[]> describe) : IDensityModel
{
    public int Dimension => components[0].Dimension;

    public IEnumerable<(double Weight, IModel Model)> Parts => weights.Zip(components);

    public IReadOnlyDictionary<string, object> Parameters => describe().Prepend(("weights", weights.Clone())).ToDictionary();

    public double LogDensity(ReadOnlySpan<double> point)
    {
        double log = double.NegativeInfinity;
        foreach (var (weight, model) in Parts)
        {
            log = LogScale.Sum(log, Math.Log(weight) + ((model as IDensityModel)?.LogDensity(point) ?? double.NaN));
        }

        return log;
    }

    public void Draw(RandomStream random, Sample into)
    {
        if (Array.Exists(components, component => component is IBatchModel))
        {
            DrawInBatches(random, into);
            return;
        }

        var single = new Sample(1, Dimension);
        for (int i = 0; i < into.Rows; i++)
        {
            components[Choose(random)].Draw(random, single);
            single.Values.CopyTo(into.Row(i));
        }
    }

    // The same law from other draws. Stored replicates of other mixtures rest on the order of the draws above.
    private void DrawInBatches(RandomStream random, Sample into)
    {
        var rowsByComponent = Enumerable.Range(0, into.Rows).ToLookup(_ => Choose(random));
        foreach (var rows in rowsByComponent)
        {
            var batch = new Sample(rows.Count(), Dimension);
            components[rows.Key].Draw(random, batch);
            foreach (var (index, row) in rows.Index())
            {
                batch.Row(index).CopyTo(into.Row(row));
            }
        }
    }

    private int Choose(RandomStream random)
    {
        int chosen = 0;
        for (double rest = random.NextUniform(); chosen < weights.Length - 1 && rest >= weights[chosen]; chosen++)
        {
            rest -= weights[chosen];
        }

        return chosen;
    }
}
