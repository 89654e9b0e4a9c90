using OtGof.Inference;
using OtGof.Inference.Classical;
using OtGof.Models.Copulas;
using OtGof.Models.Elliptical;
using OtGof.Models.Plugins;
using OtGof.Models.Syntax;

namespace OtGof.Models;

/// <summary>The models and rival tests that can be named: the built-in ones, and those of plug-ins. Thread-safe.</summary>
internal sealed class Catalog
{
    private readonly OrderedDictionary<string, Func<Call, int, NullModel>> families;
    private readonly OrderedDictionary<string, (IRivalTest Test, string? PluginHash)> rivals = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> hashes = new(StringComparer.Ordinal);

    private Catalog()
    {
        families = new()
        {
            ["normal"] = NormalFamily.Read,
            ["t"] = StudentFamily.Read,
            ["uniform"] = UniformFamily.Read,
            ["copula"] = CopulaFamily.Read,
            ["mixture"] = (call, dimension) => MixtureFamily.Read(call, dimension, component => Resolve(component, dimension)),
        };
        foreach (var test in ClassicalTests.All)
        {
            rivals.Add(test.Name, (test, null));
        }
    }

    public static Catalog BuiltIn { get; } = new();

    /// <summary>The SHA-256 of each plug-in file, in lower-case hexadecimal.</summary>
    public IReadOnlyCollection<string> PluginHashes => hashes;

    public IEnumerable<string> RivalNames => rivals.Keys;

    /// <summary>The built-in names and those of some plug-in files. A file that is named twice counts once.</summary>
    public static Catalog Load(IEnumerable<string> pluginPaths)
    {
        var catalog = new Catalog();
        foreach (var file in pluginPaths.Select(path => new PluginFile(path)).Where(file => catalog.hashes.Add(file.Hash)))
        {
            Array.ForEach(file.Instantiate(), instance => catalog.Register(instance, file));
        }

        return catalog;
    }

    public NullModel Resolve(string spelling, int dimension)
    {
        ModelLimits.CheckDimension(dimension);
        var model = Resolve(ModelParser.Parse(spelling), dimension);
        return model.Canonical.Length <= ModelLimits.MostCharacters ? model
            : throw new InputException($"Written out in full, the model has more than {ModelLimits.MostCharacters} characters.");
    }

    public (IRivalTest Test, string? PluginHash) Rival(string name) => rivals.TryGetValue(name.Trim(), out var rival) ? rival
        : throw new InputException($"Unknown test '{Excerpt.Of(name)}'. {Spelling.Suggest(name, RivalNames)}");

    private NullModel Resolve(Call call, int dimension) => families.TryGetValue(call.Name, out var read) ? read(call, dimension)
        : throw new InputException($"Unknown model '{Excerpt.Of(call.Name)}'. {Spelling.Suggest(call.Name, families.Keys)}");

    private void Register(object instance, PluginFile file)
    {
        var guard = new PluginGuard($"The class {instance.GetType().Name} of the plug-in '{file.Path}'");
        void Add<T>(OrderedDictionary<string, T> known, string kind, Func<string> readName, Func<string, T> entry)
        {
            string name = guard.CheckName(guard.Call("Name", readName));
            if (name == GoodnessOfFit.TestName || !known.TryAdd(name, entry(name)))
            {
                throw guard.Error($"calls its {kind} '{name}', and that name is taken.");
            }
        }

        if (instance is IModelFamily family)
        {
            Add(families, "model", () => family.Name, _ => (call, p) => PluginFamily.Read(family, call, p, file.Hash));
        }

        if (instance is IEllipticalFamily elliptical)
        {
            Add(families, "model", () => elliptical.Name, _ => (call, p) => EllipticalPluginFamily.Read(elliptical, call, p, file.Hash));
        }

        if (instance is IRivalTest test)
        {
            Add(rivals, "test", () => test.Name, name => (new GuardedRival(test, name), file.Hash));
        }
    }
}
