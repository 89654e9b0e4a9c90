using OtGof.Inference.Classical;
using OtGof.Inference.Plugins;
using OtGof.Models;
using OtGof.Models.Plugins;
using OtGof.Models.Syntax;

namespace OtGof.Inference;

/// <summary>The models and rival tests that can be named: the built-in ones, and those of plug-ins. Thread-safe.</summary>
internal sealed class Catalog
{
    private readonly ModelCatalog models = new();
    private readonly OrderedDictionary<string, (IRivalTest Test, string? PluginHash)> rivals = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> hashes = new(StringComparer.Ordinal);

    private Catalog()
    {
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

    public NullModel Resolve(string spelling, int dimension) => models.Resolve(spelling, dimension);

    public (IRivalTest Test, string? PluginHash) Rival(string name) => rivals.TryGetValue(name.Trim(), out var rival) ? rival
        : throw new InputException($"Unknown test '{Excerpt.Of(name)}'. {Spelling.Suggest(name, RivalNames)}");

    private void Register(object instance, PluginFile file)
    {
        var guard = new PluginGuard($"The class {instance.GetType().Name} of the plug-in '{file.Path}'");
        void Add(string kind, Func<string> readName, Func<string, bool> tryAdd)
        {
            string name = guard.CheckName(guard.Call("Name", readName));
            if (name == GoodnessOfFit.TestName || !tryAdd(name))
            {
                throw guard.Error($"calls its {kind} '{name}', and that name is taken.");
            }
        }

        if (instance is IModelFamily family)
        {
            Add("model", () => family.Name, name => models.TryAdd(name, (call, p) => PluginFamily.Read(family, call, p, file.Hash)));
        }

        if (instance is IEllipticalFamily elliptical)
        {
            NullModel Read(Call call, int p) => EllipticalPluginFamily.Read(elliptical, call, p, file.Hash);
            Add("model", () => elliptical.Name, name => models.TryAdd(name, Read));
        }

        if (instance is IRivalTest test)
        {
            Add("test", () => test.Name, name => rivals.TryAdd(name, (new GuardedRival(test, name), file.Hash)));
        }
    }
}
