using OtGof.Inference.Classical;
using OtGof.Inference.Plugins;
using OtGof.Models;
using OtGof.Models.Plugins;
using OtGof.Models.Syntax;

namespace OtGof.Inference;

/// <summary>The models and tests that can be named: the built-in ones, and those of plug-ins. Thread-safe.</summary>
internal sealed class Catalog
{
    public const string UsualModel = "normal";

    // No plug-in may take these names.
    private static readonly HypothesisTest[] FirstTests = [TransportTest.Instance, .. ClassicalTests.All.Select(test => new RivalTest(test))];

    // A plug-in may be older than these, so its names override theirs.
    private static readonly HypothesisTest[] LaterTests =
    [
    ];

    private readonly ModelCatalog models = new();
    private readonly OrderedDictionary<string, HypothesisTest> tests = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> hashes = new(StringComparer.Ordinal);

    /// <summary>The built-in names and some further tests.</summary>
    public Catalog(params HypothesisTest[] further)
    {
        foreach (var test in FirstTests.Concat(LaterTests).Concat(further))
        {
            tests.Add(test.Name, test);
        }
    }

    public static Catalog BuiltIn { get; } = new();

    /// <summary>The test that runs when none is named.</summary>
    public static HypothesisTest UsualTest => TransportTest.Instance;

    /// <summary>The SHA-256 of each plug-in file, in lower-case hexadecimal.</summary>
    public IReadOnlyCollection<string> PluginHashes => hashes;

    public IEnumerable<HypothesisTest> Tests => tests.Values;

    /// <summary>The built-in names and those of some plug-in files. A file that is named twice counts once.</summary>
    public static Catalog Load(IEnumerable<string> pluginPaths)
    {
        var catalog = new Catalog();
        foreach (string path in pluginPaths)
        {
            var file = new PluginFile(path);
            if (catalog.hashes.Add(file.Hash))
            {
                Array.ForEach(file.Instantiate(), instance => catalog.Register(instance, file));
            }
        }

        return catalog;
    }

    /// <summary>The name of a test in the head of a table. A plug-in's is its own name.</summary>
    public static string AbbreviationOf(string test) => BuiltIn.tests.GetValueOrDefault(test)?.Abbreviation ?? test;

    public NullModel Resolve(string spelling, int dimension) => models.Resolve(spelling, dimension);

    public HypothesisTest Test(string name) => tests.GetValueOrDefault(name.Trim())
        ?? throw new InputException($"Unknown test '{Excerpt.Of(name.Trim())}'. {Spelling.Suggest(name.Trim(), tests.Keys)}");

    /// <summary>The null that a test names, or else the one that the user asked for.</summary>
    public NullModel? NullOf(HypothesisTest test, NullModel? asked, int dimension) => test.Null is { } own ? Resolve(own, dimension) : asked;

    private bool TryAdd(HypothesisTest test)
    {
        if (tests.TryGetValue(test.Name, out var known) && !LaterTests.Contains(known))
        {
            return false;
        }

        tests[test.Name] = test;
        return true;
    }

    private void Register(object instance, PluginFile file)
    {
        var guard = new PluginGuard($"The class {instance.GetType().Name} of the plug-in '{file.Path}'");
        void Add(string kind, Func<string> readName, Func<string, bool> tryAdd)
        {
            string name = guard.CheckName(guard.Call("Name", readName));
            if (name == UsualTest.Name || !tryAdd(name))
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
            Add("test", () => test.Name, name => TryAdd(new RivalTest(new GuardedRival(test, name), file.Hash)));
        }
    }
}
