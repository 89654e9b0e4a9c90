using System.Globalization;
using System.Text.RegularExpressions;

namespace OtGof.Studies.Files;

/// <summary>The [vary] table: names with lists of values, which take the place of {name} in the spellings of models.</summary>
internal sealed partial class Variation
{
    private readonly List<(TomlEntry Entry, VariedValue[] Values)> names = [];

    /// <summary>Refuses a placeholder in <paramref name="models"/> that has no values, and a name that none of them uses.</summary>
    public Variation(TomlEntry? table, IReadOnlyList<TomlEntry> models, IReadOnlyList<string> studyKeys)
    {
        foreach (var entry in table?.Section().Entries ?? [])
        {
            CheckName(entry);
            names.Add((entry, [.. entry.Items().Select(item => ValueOf(entry.Key, item)).Distinct()]));
        }

        foreach (var model in models)
        {
            CheckPlaceholders(model);
        }

        if (names.Select(name => name.Entry).FirstOrDefault(entry => !Uses(models, entry.Key)) is { } unused)
        {
            throw unused.Error(studyKeys.Contains(unused.Key, StringComparer.OrdinalIgnoreCase)
                ? $"No model uses {{{unused.Key}}}. If the study's key is meant, move it above the first table."
                : $"No model uses {{{unused.Key}}}. Write it into one, as in \"t(df={{{unused.Key}}}, location=0, scale=1)\".");
        }
    }

    public IReadOnlyList<string> Names => [.. names.Select(name => name.Entry.Key)];

    /// <summary>The values among these that some of the models use.</summary>
    public static VariedValues UsedBy(IEnumerable<TomlEntry?> models, VariedValues values) =>
        values.All.Count == 0 ? values : new([.. values.All.Where(value => Uses(models, value.Name))]);

    public static string Fill(TomlEntry model, VariedValues values)
    {
        string TextOf(Match placeholder) => values[placeholder.Groups[1].Value]!.Text;
        if (Placeholder().Matches(model.Text()).Sum(placeholder => (long)TextOf(placeholder).Length) > StudyLimits.DefinitionBytes)
        {
            throw model.Error($"With its values filled in, the model is longer than {StudyLimits.DefinitionBytes:N0} characters.");
        }

        return Placeholder().Replace(model.Text(), TextOf);
    }

    public double CountCombinations(IReadOnlyList<TomlEntry?> models) =>
        ListsOf(models).Aggregate(1.0, (count, values) => count * values.Length);

    /// <summary>The lists that the models use, crossed. Later names vary faster.</summary>
    public IEnumerable<VariedValues> Combinations(IReadOnlyList<TomlEntry?> models)
    {
        IEnumerable<VariedValues> crossed = [VariedValues.None];
        foreach (var values in ListsOf(models))
        {
            crossed = [.. crossed.SelectMany(earlier => values.Select(value => new VariedValues([.. earlier.All, value])))];
        }

        return crossed;
    }

    [GeneratedRegex(@"\{\s*([^{}\s]*)\s*\}")]
    private static partial Regex Placeholder();

    private static IEnumerable<string> NamesIn(TomlEntry model) =>
        Placeholder().Matches(model.Text()).Select(placeholder => placeholder.Groups[1].Value);

    private static bool Uses(IEnumerable<TomlEntry?> models, string name) =>
        models.OfType<TomlEntry>().SelectMany(NamesIn).Contains(name, StringComparer.OrdinalIgnoreCase);

    private static VariedValue ValueOf(string name, TomlEntry item) =>
        new(name, TextOf(item), item.Value is long or double ? item.Number() : null);

    private static string TextOf(TomlEntry item) => item.Value switch
    {
        string text when !string.IsNullOrWhiteSpace(text) && !text.Any(char.IsControl) => text.Trim(),
        bool flag => flag ? "true" : "false",
        long whole => whole.ToString(CultureInfo.InvariantCulture),
        double.PositiveInfinity => "inf",
        double number when double.IsFinite(number) => number.ToString(CultureInfo.InvariantCulture),
        List<TomlEntry> items => $"[{string.Join(',', items.Select(TextOf))}]",
        _ => throw item.Error("A value is a number, a line of text in quotes, true or false, or a list such as a mean."),
    };

    private IEnumerable<VariedValue[]> ListsOf(IReadOnlyList<TomlEntry?> models) =>
        names.Where(name => Uses(models, name.Entry.Key)).Select(name => name.Values);

    // The name becomes that of a column, so it is one that R and pandas take as it is.
    private void CheckName(TomlEntry entry)
    {
        if (entry.Key.Length is 0 or > StudyLimits.NameLength || !entry.Key.All(c => char.IsLetterOrDigit(c) || c == '_'))
        {
            throw entry.Error("A name under [vary] is made of letters, digits and underscores.");
        }

        if (names.Find(name => name.Entry.Key.Equals(entry.Key, StringComparison.OrdinalIgnoreCase)).Entry is { } first)
        {
            throw entry.Error($"This name is already given in line {first.Line}.");
        }
    }

    private void CheckPlaceholders(TomlEntry model)
    {
        var known = Names;
        if (NamesIn(model).FirstOrDefault(name => !known.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            string advice = known.Count > 0 ? Spelling.Suggest(unknown, known) : $"Give its values under [vary], as in {unknown} = [3, 5].";
            throw model.Error($"Unknown placeholder {{{unknown}}}. {advice}");
        }
    }
}
