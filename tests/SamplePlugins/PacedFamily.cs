using OtGof;
using OtGof.Models;
using OtGof.Randomness;

namespace SamplePlugins;

/// <summary>
/// Normal data that a test can slow down, so that a study is in mid-run for as long as the test needs, on any machine and at no cost.
/// One sample in fifty is constant, so that its fit fails.
/// </summary>
public sealed class PacedFamily : IModelFamily
{
    public string Name => "paced";

    public IReadOnlyList<(string Name, ParameterKind Kind)> Parameters => [];

    public IModel Create(int dimension, IReadOnlyDictionary<string, object> parameters) => new Model(dimension, parameters);

    private sealed record Model(int Dimension, IReadOnlyDictionary<string, object> Parameters) : IModel
    {
        private static readonly string? Brake = Environment.GetEnvironmentVariable("PACED_BRAKE");

        public void Draw(RandomStream random, Sample into)
        {
            if (File.Exists(Brake))
            {
                Thread.Sleep(100);
            }

            bool isConstant = random.NextIndex(50) == 0;
            foreach (ref double value in into.Values)
            {
                value = isConstant ? 1 : random.NextNormal();
            }
        }
    }
}
