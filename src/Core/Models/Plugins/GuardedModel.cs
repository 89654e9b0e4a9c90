using System.Collections;
using System.Globalization;
using OtGof.Randomness;

namespace OtGof.Models.Plugins;

/// <summary>A user's model, with everything that it returns checked.</summary>
internal class GuardedModel : IModel
{
    private readonly IModel model;
    private readonly PluginGuard guard;

    private GuardedModel(IModel model, PluginGuard guard)
    {
        (this.model, this.guard) = (model, guard);
        Dimension = guard.Call(nameof(Dimension), () => model.Dimension);
        Parameters = guard.Call(nameof(Parameters), () => Plain(model.Parameters, 0));
    }

    public int Dimension { get; }

    public IReadOnlyDictionary<string, object> Parameters { get; }

    public static IModel Of(IModel? model, int dimension, PluginGuard guard)
    {
        var guarded = model is IQuantileModel quantiles ? new WithQuantiles(quantiles, guard)
            : new GuardedModel(model ?? throw guard.Error("returned null for a model."), guard);
        return guarded.Dimension == dimension ? guarded : throw guard.Error($"has the dimension {guarded.Dimension}, not {dimension}.");
    }

    public void Draw(RandomStream random, Sample into)
    {
        into.Values.Fill(double.NaN);
        try
        {
            model.Draw(random, into);
        }
        catch (Exception error) when (PluginGuard.IsFault(error))
        {
            throw guard.Fault(nameof(Draw), error);
        }

        guard.RequireFinite(nameof(Draw), into.Values);
    }

    // A copy in the few types that every output format can write.
    private Dictionary<string, object> Plain(IEnumerable<KeyValuePair<string, object>> parameters, int depth) =>
        parameters.ToDictionary(parameter => parameter.Key, parameter => Plain(parameter.Key, parameter.Value, depth + 1));

    private object Plain(string name, object? value, int depth)
    {
        double Finite(double number) => double.IsFinite(number) ? number : throw guard.Error($"has {number} in its parameter '{name}'.");
        return value switch
        {
            _ when depth > ModelLimits.MaxNesting => throw guard.Error($"nests its parameter '{name}' too deeply."),
            string text => text,
            double or float or int or long => Finite(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
            double[] vector => Array.ConvertAll(vector, Finite),
            double[][] matrix => Array.ConvertAll(matrix, row => Array.ConvertAll(row, Finite)),
            IEnumerable<KeyValuePair<string, object>> inner => Plain(inner, depth),
            IList list => list.Cast<object?>().Select(item => Plain(name, item, depth + 1)).ToList(),
            _ => throw guard.Error($"has a parameter '{name}' that is not a string, double, double[], double[][], dictionary or list."),
        };
    }

    private sealed class WithQuantiles(IQuantileModel quantiles, PluginGuard calls) : GuardedModel(quantiles, calls), IQuantileModel
    {
        public void ConditionalQuantiles(ReadOnlySpan<double> probabilities, Span<double> point)
        {
            point.Fill(double.NaN);
            try
            {
                ((IQuantileModel)model).ConditionalQuantiles(probabilities, point);
            }
            catch (Exception error) when (PluginGuard.IsFault(error))
            {
                throw guard.Fault(nameof(ConditionalQuantiles), error);
            }

            guard.RequireFinite(nameof(ConditionalQuantiles), point);
        }
    }
}
