using OtGof.Models.Plugins;

namespace OtGof.Studies;

/// <summary>A script's warning and the replicates in which it came. A remark on the script as a whole names none.</summary>
internal sealed record ReplicateWarning(string Text, int[] Replicates);

/// <summary>What is stored about the scripts behind some replicates, beside their values.</summary>
/// <param name="Interpreters">Each one's name and version, such as "R 4.2.2".</param>
/// <param name="Warnings">The remarks, then the warnings.</param>
internal sealed record ScriptNotes(IReadOnlyList<string> Interpreters, IReadOnlyList<ReplicateWarning> Warnings)
{
    public static ScriptNotes None { get; } = new([], []);

    /// <summary>Those of a whole study. Replicates of different conditions count apart.</summary>
    public static ScriptNotes Of(IEnumerable<Condition> conditions, ReplicateStore store)
    {
        var parts = conditions
            .SelectMany(condition => store.BlocksOf(condition.Id)
                .Where(block => !ReferenceEquals(block.Notes, None) && block.First < condition.Replicates)
                .Select(block => block.Notes.Within(0, condition.Replicates)))
            .ToList();
        return Of(parts.SelectMany(part => part.Interpreters), parts.SelectMany(part => part.Warnings));
    }

    /// <summary>Keeps the first few kinds of warning in alphabetical order, so the division into shards does not matter.</summary>
    public static ScriptNotes Of(IEnumerable<string> interpreters, IEnumerable<ReplicateWarning> warnings)
    {
        var merged = warnings
            .GroupBy(warning => warning.Replicates is [])
            .OrderByDescending(remarks => remarks.Key)
            .SelectMany(same => same
                .GroupBy(warning => ScriptWarning.KindOf(warning.Text))
                .OrderBy(kind => kind.Key, StringComparer.Ordinal)
                .Take(PluginScope.MaxWarnings))
            .Select(kind => new ReplicateWarning(
                kind.Select(warning => warning.Text).Min(StringComparer.Ordinal)!, [.. kind.SelectMany(warning => warning.Replicates)]));
        string[] names = [.. interpreters.Distinct().Order(StringComparer.Ordinal)];
        return names is [] ? None : new(names, [.. merged]);
    }

    /// <summary>Those of the replicates in [first, end).</summary>
    public ScriptNotes Within(int first, int end) => Warnings is [] ? this : this with
    {
        Warnings =
        [
            .. Warnings.Where(warning => warning.Replicates is []),
            .. Warnings
                .Select(warning => warning with { Replicates = Array.FindAll(warning.Replicates, one => one >= first && one < end) })
                .Where(warning => warning.Replicates is not []),
        ],
    };

    /// <summary>All that the user should be told, each thing once.</summary>
    public IEnumerable<string> Sentences()
    {
        var mixed = Interpreters.GroupBy(name => name.Split(' ')[0]).Where(language => language.Count() > 1).Select(language =>
            $"The replicates come from different interpreters: {string.Join("; ", language)}. Their results may differ.");
        return mixed.Concat(Warnings.Select(warning =>
            new ScriptWarning(warning.Text, warning.Replicates is [] ? null : warning.Replicates.Length).Sentence("replicate")));
    }
}
