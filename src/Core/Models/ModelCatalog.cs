using OtGof.Models.Copulas;
using OtGof.Models.Elliptical;
using OtGof.Models.NormalMixtures;
using OtGof.Models.Syntax;

namespace OtGof.Models;

/// <summary>The families that a spelling can name. Thread-safe once nothing more is added.</summary>
internal sealed class ModelCatalog
{
    private readonly OrderedDictionary<string, Func<Call, int, NullModel>> families;

    // Plug-ins may have had these names before they were built in, and keep them.
    private readonly HashSet<string> overridable = ["normal-mixture", "pearson2"];

    public ModelCatalog() => families = new()
    {
        ["normal"] = NormalFamily.Read,
        ["t"] = StudentFamily.Read,
        ["uniform"] = UniformFamily.Read,
        ["copula"] = CopulaFamily.Read,
        ["mixture"] = (call, dimension) => MixtureFamily.Read(call, dimension, component => Resolve(component, dimension)),
        ["normal-mixture"] = NormalMixtureFamily.Read,
        ["pearson2"] = PearsonFamily.Read,
    };

    public bool Has(string name) => families.ContainsKey(name);

    /// <summary>False if the name is taken.</summary>
    public bool TryAdd(string name, Func<Call, int, NullModel> read)
    {
        if (overridable.Remove(name))
        {
            families.Remove(name);
        }

        return families.TryAdd(name, read);
    }

    public NullModel Resolve(string spelling, int dimension)
    {
        ModelLimits.CheckDimension(dimension);
        var model = Resolve(ModelParser.Parse(spelling), dimension);
        return model.Canonical.Length <= ModelLimits.MaxCharacters ? model
            : throw new InputException($"Written out in full, the model has more than {ModelLimits.MaxCharacters} characters.");
    }

    private NullModel Resolve(Call call, int dimension) => families.TryGetValue(call.Name, out var read) ? read(call, dimension)
        : throw new InputException($"Unknown model '{Excerpt.Of(call.Name)}'. {Spelling.Suggest(call.Name, families.Keys)}");
}
