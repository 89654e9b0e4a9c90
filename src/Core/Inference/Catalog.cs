using OtGof.Inference.Classical;
using OtGof.Inference.Omnibus;
using OtGof.Inference.Plugins;
using OtGof.Models;
using OtGof.Models.Syntax;

namespace OtGof.Inference;

/// <summary>The models and tests that can be named: the built-in ones, and those of plug-ins. Thread-safe.</summary>
internal sealed class Catalog
{
    public const string UsualModel = "normal";

    // No plug-in may take these names.
    private static readonly HypothesisTest[] FirstTests =
        [TransportTest.Instance, .. ClassicalTests.All.Select(test => new RivalTest(test))];

    // A plug-in may be older than these, so its names override theirs.
    private static readonly HypothesisTest[] LaterTests =
    [
        new CopulaSnTest(),
        OmnibusTest.Instance,
    ];

    private readonly ModelCatalog models = new();
    private readonly OrderedDictionary<string, HypothesisTest> tests = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> hashes = new(StringComparer.Ordinal);
    private readonly List<IPlugin> plugins = [];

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

    public IEnumerable<HypothesisTest> Tests => tests.Values.Distinct();

    /// <summary>The built-in names and those of some .NET libraries.</summary>
    public static Catalog Load(IEnumerable<string> pluginPaths) => Of(pluginPaths.Select(path => new PluginFile(path)));

    /// <summary>The built-in names and those of some plug-ins. A file that is named twice counts once.</summary>
    public static Catalog Of(IEnumerable<IPlugin> plugins)
    {
        var catalog = new Catalog();
        foreach (var plugin in plugins)
        {
            if (catalog.hashes.Add(plugin.Hash))
            {
                catalog.Register(plugin, overrides: true);
            }
        }

        return catalog;
    }

    /// <summary>
    /// The names as a study that needs just these plug-ins means them. Another plug-in that happens to be loaded must not
    /// take over a built-in name there.
    /// </summary>
    public Catalog For(IReadOnlyCollection<string> neededHashes)
    {
        if (hashes.All(neededHashes.Contains))
        {
            return this;
        }

        var catalog = new Catalog();
        catalog.hashes.UnionWith(hashes);
        plugins.ForEach(plugin => catalog.Register(plugin, overrides: neededHashes.Contains(plugin.Hash)));
        return catalog;
    }

    /// <summary>The name of a test in the head of a table. A plug-in's is its own name.</summary>
    public static string AbbreviationOf(string test) => BuiltIn.tests.GetValueOrDefault(test)?.Abbreviation ?? test;

    public NullModel Resolve(string spelling, int dimension) => models.Resolve(spelling, dimension);

    public HypothesisTest Test(string name) => tests.GetValueOrDefault(name.Trim())
        ?? throw new InputException($"Unknown test '{Excerpt.Of(name.Trim())}'. {Spelling.Suggest(name.Trim(), tests.Keys)}");

    /// <summary>The null that a test names, or else the one that the user asked for.</summary>
    public NullModel? NullOf(HypothesisTest test, NullModel? asked, int dimension) =>
        test.Null is { } own ? Resolve(own, dimension) : asked;

    private bool TryAdd(string name, HypothesisTest test)
    {
        if (tests.TryGetValue(name, out var known) && !LaterTests.Contains(known))
        {
            return false;
        }

        tests[name] = test;
        return true;
    }

    private void Register(IPlugin plugin, bool overrides)
    {
        void Add(string kind, string name, Func<string, bool> tryAdd)
        {
            if (name == UsualTest.Name || !tryAdd(name))
            {
                throw new InputException($"The plug-in '{plugin.Path}' calls its {kind} '{name}', and that name is taken.");
            }

            if (plugin.AllowsHyphens && name.Contains('_', StringComparison.Ordinal))
            {
                // Where that spelling is taken, the one with underscores is left.
                tryAdd(name.Replace('_', '-'));
            }
        }

        plugins.Add(plugin);
        foreach (var model in plugin.Models)
        {
            Add("model", model.Name, name => (!overrides && models.Has(name)) || models.TryAdd(name, model.Read));
        }

        foreach (var test in plugin.Tests)
        {
            Add("test", test.Name, name => (!overrides && tests.ContainsKey(name)) || TryAdd(name, test));
        }
    }
}
