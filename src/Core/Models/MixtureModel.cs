using OtGof.Randomness;

namespace OtGof.Models;

/// <summary>Each row comes from one of several fully given models, chosen at random by weight.</summary>
internal sealed class MixtureModel(double[] weights, NullModel[] components) : IModel
{
    public int Dimension => components[0].Dimension;

    public IEnumerable<(double Weight, IModel Model)> Parts => weights.Zip(components.Select(component => component.Given!));

    public IReadOnlyDictionary<string, object> Parameters => new Dictionary<string, object>
    {
        ["weights"] = weights.Clone(),
        ["components"] = components.Select(component => (object)component.Canonical).ToList(),
    };

    public void Draw(RandomStream random, Sample into)
    {
        var single = new Sample(1, Dimension);
        for (int i = 0; i < into.Rows; i++)
        {
            int chosen = 0;
            for (double rest = random.NextUniform(); chosen < weights.Length - 1 && rest >= weights[chosen]; chosen++)
            {
                rest -= weights[chosen];
            }

            components[chosen].Given!.Draw(random, single);
            single.Values.CopyTo(into.Row(i));
        }
    }
}
