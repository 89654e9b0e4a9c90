using System.Text;
using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Studies.Files;
using OtGof.Studies.Planning;

namespace OtGof.Studies;

/// <summary>A checked study: the cells of its results, and the conditions that must be simulated to fill them.</summary>
internal sealed class StudyPlan
{
    private StudyPlan(string source, StudyFile file, Catalog catalog, int replicates)
    {
        (Source, Name, Seed, Replicates) = (source, file.Name, file.Seed, replicates);
        var requests = new CellEnumeration(file, catalog).Requests();
        var planner = new ConditionPlanner(file, replicates, requests);
        Cells = [.. requests.Select(request => request.Cell)];
        Evidence = [.. requests.Select(planner.EvidenceFor)];
        Conditions = [.. Evidence.SelectMany(evidence => evidence.Conditions).DistinctBy(condition => condition.Id)];
        PluginHashes = [.. planner.PluginHashes];
        Warnings = [.. Cells.Zip(Evidence, (cell, evidence) => WarningFor(cell, evidence, file.Bootstrap)).OfType<string>().Distinct()];
        CheckSize(file);
    }

    public string Name { get; }

    public long Seed { get; }

    public int Replicates { get; }

    /// <summary>The text of the study file.</summary>
    public string Source { get; }

    public IReadOnlyList<Condition> Conditions { get; }

    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>For each cell, the conditions and columns that it is derived from.</summary>
    public IReadOnlyList<Evidence> Evidence { get; }

    public IReadOnlyList<string> PluginHashes { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The replicates of all conditions, simulated nulls included.</summary>
    public long Total => Conditions.Sum(condition => (long)condition.Replicates);

    /// <summary>Reads and checks a study. <paramref name="replicates"/> overrides the file's count.</summary>
    public static StudyPlan Parse(string toml, string fileName, Catalog catalog, int? replicates = null)
    {
        var file = new StudyFile(toml, fileName);
        return new(toml, file, catalog, SettingLimits.CheckCount("replicates", replicates ?? file.Replicates, SettingLimits.Replicates));
    }

    public bool IsCompleteIn(ReplicateStore store) => store.Done(Conditions) == Total;

    private static string? WarningFor(Cell cell, Evidence evidence, int bootstrap)
    {
        int? nullReplicates = evidence is Evidence.Simulated simulated ? simulated.Null.Condition.Replicates
            : cell.Calibration == Spelling.Of(Calibration.Bootstrap) ? bootstrap
            : null;
        return evidence is Evidence.Skipped skipped
            ? $"{cell.Test} is skipped at p = {cell.P}, n = {cell.N}: {skipped.Reason.TrimEnd('.')}."
            : nullReplicates is { } count && OrderedValues.CriticalRank(cell.Alpha, count) == 0
                ? Calibrator.TooFewReplicates(count, cell.Alpha)
            : null;
    }

    private void CheckSize(StudyFile file)
    {
        if (Conditions.Any(condition => condition.Width > StudyLimits.StatisticsInAReplicate))
        {
            throw file.Error(
                $"One transport would serve more than {StudyLimits.StatisticsInAReplicate:N0} statistics. Shorten 'a' or 'gamma'.");
        }

        if (Conditions.Any(condition => Encoding.UTF8.GetByteCount(condition.Definition) > StudyLimits.DefinitionBytes))
        {
            throw file.Error($"Written out, a data model and the null take more than {StudyLimits.DefinitionBytes:N0} bytes, the limit.");
        }

        long stored = Conditions.Sum(condition => (long)condition.Replicates * condition.Width);
        if (stored > StudyLimits.StoredStatistics)
        {
            throw file.Error(
                $"The study would store {stored:N0} statistics, and the limit is {StudyLimits.StoredStatistics:N0}. Split it.");
        }
    }
}
