using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Plugins;

/// <summary>A user's <see cref="IModelFamily"/> as a null model.</summary>
internal sealed class PluginFamily : NullModel
{
    private readonly IFittableFamily? fittable;
    private readonly PluginGuard guard;
    private readonly Dictionary<string, object> given = [];

    private PluginFamily(IModelFamily family, (string Name, ParameterKind Kind)[] parameters, Arguments arguments, string? hash)
        : base(arguments)
    {
        (guard, PluginHashes) = (PluginGuard.OfModel(Form.Name), hash is null ? [] : [hash]);
        foreach (var (name, kind) in parameters)
        {
            if (ReadValue(arguments, name.ToLowerInvariant(), kind) is { } value)
            {
                given[name] = value;
            }
        }

        string[] missing = [.. parameters.Select(parameter => parameter.Name).Except(given.Keys)];
        if (missing.Length == 0)
        {
            Given = GuardedModel.Of(guard.Call(nameof(family.Create), () => family.Create(Dimension, given)), Dimension, guard);
            HasGridReference = Given is IQuantileModel;
            return;
        }

        fittable = family as IFittableFamily;
        if (fittable is null || !guard.Call(nameof(fittable.CanFit), () => fittable.CanFit(given.Keys)))
        {
            string reason = fittable is null ? "has no estimator" : "cannot be fitted with just these parameters given";
            throw arguments.Error($"{Form.Name} {reason}. Missing: {string.Join(", ", missing)}.");
        }

        HasGridReference = guard.Call(nameof(fittable.HasQuantiles), () => fittable.HasQuantiles);
        RowsToFit = guard.Call(nameof(fittable.MinimumRows), () => fittable.MinimumRows(Dimension));
    }

    public override IReadOnlyList<string> PluginHashes { get; }

    public override bool HasGridReference { get; }

    protected override int RowsToFit { get; }

    public static NullModel Read(IModelFamily family, Call call, int dimension, string? hash)
    {
        var guard = PluginGuard.OfModel(call.Name);
        var parameters = guard.Call(nameof(family.Parameters), () => family.Parameters.ToArray());
        string[] names = [.. parameters.Select(parameter => guard.CheckName(parameter.Name))];
        return names.Distinct().Count() == names.Length ? new PluginFamily(family, parameters, new Arguments(call, dimension, names), hash)
            : throw guard.Error("has two parameters of the same name.");
    }

    protected override IModel Estimate(Sample data) => PluginGuard.AsFit(() =>
    {
        var model = GuardedModel.Of(guard.Lend(nameof(fittable.Fit), data, () => fittable!.Fit(data, given)), Dimension, guard);
        return model is IQuantileModel || !HasGridReference ? model
            : throw guard.Error("claims HasQuantiles, but Fit gave no IQuantileModel.");
    });

    private static object? ReadValue(Arguments arguments, string name, ParameterKind kind) => kind switch
    {
        ParameterKind.Vector => arguments.Vector(name),
        ParameterKind.Covariance => arguments.Covariance(name) is { } matrix ? SquareMatrix.ToRows(matrix) : null,
        _ => arguments.Number(name),
    };
}
