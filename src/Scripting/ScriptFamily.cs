using OtGof.Models;
using OtGof.Models.Plugins;
using OtGof.Models.Syntax;

namespace OtGof.Scripting;

/// <summary>
/// A script's draw_NAME, with its fit_NAME if it has one, as a null model. A given parameter goes to each of the two that
/// takes it, and so replaces its estimate. Resolving one calls no interpreter.
/// </summary>
internal sealed class ScriptFamily : NullModel
{
    private readonly Arguments arguments;

    private ScriptFamily(ScriptFunction draw, ScriptFunction? fit, Arguments arguments, string[] keys)
        : base(arguments)
    {
        this.arguments = arguments;
        Draw = draw;
        Estimator = fit;
        foreach (string key in keys)
        {
            arguments.Record(key, arguments[key]);
        }

        DrawArguments = ArgumentsFor(draw);
        FitArguments = fit is null ? null : ArgumentsFor(fit);
        Parameter[] leftOut = [.. draw.Parameters.Where(parameter => arguments[parameter.Key] is null)];
        if (fit is not null && (leftOut.Length > 0 || draw.Parameters.Count == 0))
        {
            RequireGiven(fit, $"{fit.Name} takes more than the data.");
            return;
        }

        RequireGiven(draw, $"{draw.Script.FileName} has no fit_{draw.Subject} to estimate what is left out.");
        Given = new ScriptModel(this, null);
    }

    public ScriptFunction Draw { get; }

    public ScriptFunction? Estimator { get; }

    public ScriptArguments DrawArguments { get; }

    public ScriptArguments? FitArguments { get; }

    public override IReadOnlyList<string> PluginHashes => [Draw.Script.Hash];

    public override bool HasGridReference => false;

    /// <summary>The parameters that the spelling gives, under the script's names for them.</summary>
    public IEnumerable<(string Name, Term Value)> GivenParameters =>
        Form.Arguments.Select(given => (NameIn(Draw, given.Name) ?? NameIn(Estimator, given.Name) ?? given.Name, given.Value));

    public static NullModel Read(ScriptFunction draw, ScriptFunction? fit, Call call, int dimension)
    {
        var declared = draw.Parameters.Concat(fit?.Parameters ?? []).Select(parameter => parameter.Key);
        var further = call.Arguments.Where(_ => draw.TakesAnyName).Select(argument => argument.Name).Order(StringComparer.Ordinal);
        string[] keys = [.. declared.Concat(further).Distinct()];
        return new ScriptFamily(draw, fit, new Arguments(new Call(draw.Subject, call.Arguments), dimension, keys), keys);
    }

    protected override IModel Estimate(Sample data) => PluginGuard.AsFit(() => ScriptModel.Fit(this, data));

    private static string? NameIn(ScriptFunction? function, string key) =>
        function?.Parameters.FirstOrDefault(parameter => parameter.Key == key)?.Name;

    private ScriptArguments ArgumentsFor(ScriptFunction function)
    {
        var given = new ScriptArguments(function.Name);
        foreach (var (key, value) in Form.Arguments)
        {
            if (function.Parameters.Where(parameter => parameter.Key == key).ToArray() is [var first, var second, ..])
            {
                throw arguments.Error($"letter case does not count here, so rename '{first.Name}' or '{second.Name}' in {function.Name}.");
            }

            bool takesRest = function.Role == Role.Draw && NameIn(Estimator, key) is null;
            if ((NameIn(function, key) ?? (takesRest ? key : null)) is { } name)
            {
                given.Add(name, value);
            }
        }

        return given;
    }

    private void RequireGiven(ScriptFunction function, string reason)
    {
        string[] missing =
            [.. function.Parameters.Where(parameter => !parameter.HasDefault && arguments[parameter.Key] is null).Select(one => one.Name)];
        if (missing.Length > 0)
        {
            throw arguments.Error($"{reason} Missing: {string.Join(", ", missing)}.");
        }
    }
}
