using OtGof.Inference;
using OtGof.Inference.Classical;
using OtGof.Models.Elliptical;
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

    public static Catalog Load(IEnumerable<string> pluginPaths) =>
        pluginPaths.Any() ? throw new InputException("This build cannot load plug-ins.") : BuiltIn;

    public NullModel Resolve(string spelling, int dimension)
    {
        if (dimension is < 1 or > ModelLimits.MostDimensions)
        {
            throw new InputException($"A model has between 1 and {ModelLimits.MostDimensions} dimensions, not {dimension}.");
        }

        var model = Resolve(ModelParser.Parse(spelling), dimension);
        return model.Canonical.Length <= ModelLimits.MostCharacters ? model
            : throw new InputException($"Written out in full, the model has more than {ModelLimits.MostCharacters} characters.");
    }

    public (IRivalTest Test, string? PluginHash) Rival(string name) => rivals.TryGetValue(name.Trim(), out var rival) ? rival
        : throw new InputException($"Unknown test '{Excerpt.Of(name)}'. {Spelling.Suggest(name, RivalNames)}");

    private NullModel Resolve(Call call, int dimension) => families.TryGetValue(call.Name, out var read) ? read(call, dimension)
        : throw new InputException($"Unknown model '{Excerpt.Of(call.Name)}'. {Spelling.Suggest(call.Name, families.Keys)}");
}
