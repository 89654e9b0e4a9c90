using OtGof.Inference;
using OtGof.Models;
using OtGof.Studies.Files;

namespace OtGof.Studies.Planning;

/// <summary>A model of a study file with its placeholders filled in.</summary>
internal sealed record StatedModel(TomlEntry Entry, NullModel Model);

/// <summary>The models of some cells: one null and one source of data, at one p and one combination of the varied values.</summary>
/// <param name="Null">The null that the study asks about.</param>
/// <param name="Member">The model that 'fixed' simulates under, if the study names one.</param>
/// <param name="Data">Null in a table of critical values.</param>
/// <param name="Varied">The values that any of the three uses.</param>
internal sealed record ModelChoice(StatedModel Null, StatedModel? Member, StatedModel? Data, VariedValues Varied);

/// <summary>Crosses a study's nulls, data models and varied values.</summary>
internal sealed class ModelEnumeration(StudyFile file, Catalog catalog)
{
    private readonly Dictionary<(string Spelling, int P), NullModel> resolved = [];

    /// <summary>The number of choices at each p, found without making them.</summary>
    public double Count => Pairs.Sum(pair => file.Variation.CountCombinations([pair.Null, file.CalibrateUnder, pair.Data]));

    private IEnumerable<(TomlEntry Null, TomlEntry? Data)> Pairs =>
        file.Nulls.SelectMany(model => file.Data.DefaultIfEmpty().Select(data => (model, data)));

    public IEnumerable<ModelChoice> At(int p) =>
        from pair in Pairs
        from values in file.Variation.Combinations([pair.Null, file.CalibrateUnder, pair.Data])
        select new ModelChoice(
            Resolve(pair.Null, values, p), ResolveGiven(file.CalibrateUnder, values, p), ResolveGiven(pair.Data, values, p), values);

    private StatedModel Resolve(TomlEntry entry, VariedValues values, int p)
    {
        string spelling = Variation.Fill(entry, values);
        try
        {
            if (!resolved.TryGetValue((spelling, p), out var model))
            {
                resolved[(spelling, p)] = model = catalog.Resolve(spelling, p);
            }

            return new(entry, model);
        }
        catch (InputException error) when (error.Line is null)
        {
            var used = Variation.UsedBy([entry], values);
            throw entry.Error(used.All.Count == 0 ? error.Message : $"With {used}: {error.Message}");
        }
    }

    private StatedModel? ResolveGiven(TomlEntry? entry, VariedValues values, int p)
    {
        var stated = entry is null ? null : Resolve(entry, values, p);
        if (stated is { Model.Given: null })
        {
            throw stated.Entry.Error("Data can only be drawn from a model with all its parameters given, as in \"normal(mean=0, cov=1)\".");
        }

        return stated;
    }
}
