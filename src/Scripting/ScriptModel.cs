using System.Text.Json;
using OtGof.Models;
using OtGof.Models.Plugins;
using OtGof.Randomness;
using OtGof.Scripting.Processes;

namespace OtGof.Scripting;

/// <summary>
/// A member of a script's family. A fit may hold any object, so it never leaves the interpreter that made it. We keep the
/// data instead, and an interpreter that lacks the fit makes it again.
/// </summary>
/// <param name="family">The functions and the given parameters.</param>
/// <param name="fittedTo">Our own copy of the data; null if all parameters are given.</param>
internal sealed class ScriptModel(ScriptFamily family, Sample? fittedTo) : IBatchModel
{
    public int Dimension => family.Dimension;

    public IReadOnlyDictionary<string, object> Parameters => field ??= Describe();

    private Script Script => family.Draw.Script;

    /// <exception cref="InputException">The estimator failed.</exception>
    public static ScriptModel Fit(ScriptFamily family, Sample data)
    {
        var copy = new Sample(data.Rows, data.Dimension);
        data.Values.CopyTo(copy.Values);
        var model = new ScriptModel(family, copy);
        model.Script.Use(family.Estimator!, model.FitIn);
        return model;
    }

    public void Draw(RandomStream random, Sample into)
    {
        var seed = new StreamKey(random.NextBits(), random.NextBits());
        double[] drawn = Draw(seed, into.Rows);
        drawn.CopyTo(into.Values);

        family.Draw.CheckSeedOnce(() => FaultOfSampler(seed, into.Rows, drawn));
        if (fittedTo is not null)
        {
            family.Estimator!.CheckSeedOnce(() => FaultOfEstimator(seed, into.Rows, drawn));
        }
    }

    /// <summary>An estimator is seeded from its data, so a replicate that is written out gets the same fit in a single test.</summary>
    private static StreamKey SeedOf(Sample data)
    {
        // Single precision hides the last bits, which may differ between processors.
        var key = StreamKey.FromSeed(data.Rows);
        foreach (double value in data.Values[..Math.Min(data.Values.Length, 32)])
        {
            key = key.With(BitConverter.SingleToInt32Bits((float)value));
        }

        return key;
    }

    private static object Plain(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.GetDouble(),
        JsonValueKind.Array => ScriptArguments.PlainList([.. value.EnumerateArray().Select(Plain)]),
        JsonValueKind.Object =>
            value.EnumerateObject().DistinctBy(part => part.Name).ToDictionary(part => part.Name, part => Plain(part.Value)),
        _ => value.ToString(),
    };

    private double[] Draw(StreamKey seed, int rows)
    {
        var reply = Script.Use(family.Draw, interpreter => Script.Ask(
            interpreter,
            family.Draw,
            new Request(Operation.Draw, family.DrawArguments, seed) { Rows = rows, Dimension = Dimension, Slot = SlotIn(interpreter) }));

        // Both languages readily drop a dimension of length 1.
        bool isVector = reply.Shape is [var length] && length == (long)rows * Dimension && (rows == 1 || Dimension == 1);
        if (!isVector && !reply.Shape.SequenceEqual([rows, Dimension]))
        {
            string shape = reply.Shape is [var only] ? $"a vector of length {only}" : $"{string.Join(" x ", reply.Shape)} values";
            throw family.Draw.Error($"returned {shape}, not n x p = {rows} x {Dimension}.");
        }

        int wrong = Array.FindIndex(reply.Numbers, value => !(Math.Abs(value) <= ModelLimits.MaxMagnitude));
        if (wrong >= 0)
        {
            string value = ScriptFunction.Words(reply.Numbers[wrong]);
            throw family.Draw.Error($"returned {value} in row {(wrong / Dimension) + 1}, column {(wrong % Dimension) + 1}.");
        }

        return reply.Numbers;
    }

    private int SlotIn(Interpreter interpreter)
    {
        if (fittedTo is null)
        {
            return 0;
        }

        if (interpreter.SlotOf(this) is { } slot)
        {
            return slot;
        }

        // The fit's warnings were counted the first time.
        using var apart = new PluginScope(PluginScope.Current?.Cancellation ?? default);
        return FitIn(interpreter);
    }

    private int FitIn(Interpreter interpreter) => interpreter.Keep(this, slot =>
    {
        var (draw, fit) = (family.Draw, family.Estimator!);
        var request = new Request(Operation.Fit, family.FitArguments!, SeedOf(fittedTo!)) { Data = fittedTo, Slot = slot };
        string[] names = Script.Ask(interpreter, fit, request).Texts;
        if (!draw.TakesAnyName && names.FirstOrDefault(name => !draw.Parameters.Any(taken => taken.Name == name)) is { } unknown)
        {
            throw fit.Error($"returned '{unknown}', which is not an argument of {draw.Name}.");
        }

        var required = draw.Parameters.Where(parameter => !parameter.HasDefault && family.Form[parameter.Key] is null);
        if (required.FirstOrDefault(parameter => !names.Contains(parameter.Name)) is { } missing)
        {
            throw fit.Error($"did not return '{missing.Name}', which {draw.Name} needs.");
        }
    });

    private Dictionary<string, object> Describe()
    {
        Dictionary<string, object> parameters = [];
        if (fittedTo is not null)
        {
            var fit = family.Estimator!;
            var reply = Script.Use(fit, interpreter =>
                Script.Ask(interpreter, fit, new Request(Operation.Describe, new(fit.Name)) { Slot = SlotIn(interpreter) }));
            using var json = JsonDocument.Parse(reply.Texts[0]);
            parameters = (Dictionary<string, object>)Plain(json.RootElement);
        }

        foreach (var (name, value) in family.GivenParameters)
        {
            parameters[name] = ScriptArguments.Plain(value);
        }

        return parameters;
    }

    private string? FaultOfSampler(StreamKey seed, int rows, double[] drawn)
    {
        if (!Draw(seed, rows).SequenceEqual(drawn))
        {
            return ScriptFunction.Unrepeatable;
        }

        // A few whole numbers may well come out the same twice.
        bool isRich = drawn.Length >= 100 ? drawn.Distinct().Count() > 2 : !drawn.All(double.IsInteger);
        return isRich && Draw(seed.With("another"), rows).SequenceEqual(drawn)
            ? "it draws the same sample every time, so results from it are wrong. Remove its own set.seed, seed or random_state."
            : null;
    }

    private string? FaultOfEstimator(StreamKey seed, int rows, double[] drawn)
    {
        bool samplerRepeats = Draw(seed, rows).SequenceEqual(drawn);
        var refitted = new ScriptModel(family, fittedTo);
        return samplerRepeats && !refitted.Draw(seed, rows).SequenceEqual(drawn) ? ScriptFunction.Unrepeatable : null;
    }
}
