using OtGof.Models.Syntax;

namespace OtGof.Models.Plugins;

/// <summary>Null models from a library user's objects, with no file to load.</summary>
internal static class OwnModels
{
    /// <summary>The family with all of its parameters estimated.</summary>
    public static NullModel Of(IFittableFamily family, int dimension) =>
        PluginFamily.Read(family, Named(family, () => family.Name, dimension), dimension, null);

    /// <summary>The family with location and scale estimated.</summary>
    public static NullModel Of(IEllipticalFamily family, int dimension) =>
        EllipticalPluginFamily.Read(family, Named(family, () => family.Name, dimension), dimension, null);

    /// <summary>A simple null, called "custom".</summary>
    public static NullModel Of(IModel model, int dimension) =>
        PluginFamily.Read(new OneMember(model), Named(model, () => OneMember.Custom, dimension), dimension, null);

    private static Call Named(object owner, Func<string> name, int dimension)
    {
        ArgumentNullException.ThrowIfNull(owner);
        ModelLimits.CheckDimension(dimension);
        var guard = PluginGuard.OfModel(owner.GetType().Name);
        return new Call(guard.CheckName(guard.Call("Name", name)));
    }

    private sealed class OneMember(IModel model) : IModelFamily
    {
        public const string Custom = "custom";

        public string Name => Custom;

        public IReadOnlyList<(string Name, ParameterKind Kind)> Parameters => [];

        public IModel Create(int dimension, IReadOnlyDictionary<string, object> parameters) => model;
    }
}
