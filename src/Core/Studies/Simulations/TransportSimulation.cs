using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Models;
using OtGof.Randomness;
using OtGof.Transport;

namespace OtGof.Studies.Simulations;

/// <summary>
/// Draws data, fits the null and ranks. A replicate holds D for each kernel; under warp-speed, D* for each kernel after them;
/// under the bootstrap, instead, each choice's statistic and p-value and then the number of failed fits.
/// </summary>
/// <param name="Data">The data.</param>
/// <param name="Null">The null model, in its canonical spelling.</param>
/// <param name="Plugins">The hashes of the plug-ins that either model needs, so that changed code is another condition.</param>
/// <param name="Settings">What decides the transport.</param>
/// <param name="Kernels">The kernels that share it.</param>
/// <param name="WarpSpeed">Whether each replicate also makes one bootstrap draw.</param>
/// <param name="Bootstrap">B for the full bootstrap, or 0.</param>
internal sealed record TransportSimulation(
    DataSource Data, string Null, string[] Plugins, TransportSettings Settings, KernelChoice[] Kernels, bool WarpSpeed, int Bootstrap)
    : Simulation
{
    public override StreamKey Key() => Data.Key();

    public override DataSource Source() => Data;

    public override int Width() =>
        Bootstrap > 0 ? (2 * Kernels.Length) + 1 : new KernelColumns(Kernels).Kernels.Length * (WarpSpeed ? 2 : 1);

    public override Replicator Prepare(Catalog catalog, CancellationToken cancellation) => new Runner(this, catalog, cancellation).Run;

    protected override double Cost()
    {
        double transport = 1.5e-7 * Math.Pow(Data.N + Settings.M, 1.3) * (1 + (Data.P / 10.0));
        return (transport + new KernelColumns(Kernels).Cost(Data.N, Settings.M)) * Settings.Repeats * (WarpSpeed ? 2 : 1 + Bootstrap);
    }

    private sealed class Runner
    {
        private readonly TransportSimulation simulation;
        private readonly IModel source;
        private readonly TransportStatistic statistic;
        private readonly KernelColumns columns;
        private readonly WarmStart? dataStart, bootstrapStart;

        public Runner(TransportSimulation simulation, Catalog catalog, CancellationToken cancellation)
        {
            var data = simulation.Data;
            (this.simulation, source, columns) = (simulation, data.Resolve(catalog), new KernelColumns(simulation.Kernels));
            statistic = new(catalog.Resolve(simulation.Null, data.P), simulation.Settings, data.N, data.P, columns.Kernels, cancellation);
            dataStart = statistic.Learn(source);
            bootstrapStart = simulation.WarpSpeed || simulation.Bootstrap > 0 ? statistic.Learn(source, refitted: true) : null;
        }

        public void Run(StreamKey key, Span<double> into, CancellationToken cancellation)
        {
            if (simulation.Bootstrap > 0)
            {
                RunBootstrap(key, into, cancellation);
                return;
            }

            var fitted = statistic.Simulate(source, key, dataStart, into, cancellation);
            if (simulation.WarpSpeed)
            {
                try
                {
                    Resample(fitted, key, 0, into[columns.Kernels.Length..], cancellation);
                }
                catch (FitException error)
                {
                    throw new FitException($"In the bootstrap draw: {error.Message}");
                }
            }
        }

        private void Resample(IModel fitted, StreamKey key, int draw, Span<double> into, CancellationToken cancellation) =>
            statistic.Simulate(fitted, key.With("bootstrap").With(draw), bootstrapStart, into, cancellation);

        private void RunBootstrap(StreamKey key, Span<double> into, CancellationToken cancellation)
        {
            var observed = new double[columns.Kernels.Length];
            var fitted = statistic.Simulate(source, key, dataStart, observed, cancellation);
            List<double[]> nulls = [];
            for (int draw = 0; draw < simulation.Bootstrap; draw++)
            {
                try
                {
                    var row = new double[observed.Length];
                    Resample(fitted, key, draw, row, cancellation);
                    nulls.Add(row);
                }
                catch (FitException error) when (nulls.Count == 0 && draw == simulation.Bootstrap - 1)
                {
                    throw new FitException($"In every bootstrap draw: {error.Message}");
                }
                catch (FitException)
                {
                    // Left out of B, and counted in the last column.
                }
            }

            for (int choice = 0; choice < simulation.Kernels.Length; choice++)
            {
                int[] own = columns.Of(simulation.Kernels[choice]);
                var law = SimulatedNull.Of(Array.ConvertAll(own, column => nulls.Select(row => row[column]).ToArray()));
                (into[2 * choice], into[(2 * choice) + 1]) = law.Judge(Array.ConvertAll(own, column => observed[column]));
            }

            into[^1] = simulation.Bootstrap - nulls.Count;
        }
    }
}
