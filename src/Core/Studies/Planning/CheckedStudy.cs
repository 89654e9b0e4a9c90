using System.Text;
using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Studies.Files;
using OtGof.Studies.Growth;

namespace OtGof.Studies.Planning;

/// <summary>What all rounds of a study have in common: its file, the cells that it lists, and the curves that may get more.</summary>
internal sealed class CheckedStudy
{
    private readonly CellEnumeration enumeration;
    private readonly int firstReplicates;

    public CheckedStudy(string source, StudyFile file, Catalog catalog, int replicates)
    {
        Source = source;
        File = file;
        Replicates = replicates;
        firstReplicates = file.Goals.Precision is null ? replicates : PrecisionRule.FirstCount(file.Alphas.Min(), replicates);
        enumeration = new CellEnumeration(file, catalog);
        var requests = enumeration.Requests();
        var planner = new ConditionPlanner(file, firstReplicates, requests);
        Listed = [.. requests.Select(request => new PlannedCell(request.Cell, planner.EvidenceFor(request)))];
        Curves = file.Goals.Power is null ? [] : [.. requests.DistinctBy(request => request.Cell.Curve()).Select(CurveOf)];
        PluginHashes = [.. planner.PluginHashes];
        Warnings = [.. Listed.Select(WarningFor).OfType<string>().Distinct()];
        CheckSize([.. Listed.SelectMany(cell => cell.Evidence.Conditions).DistinctBy(condition => condition.Id)]);
    }

    public string Source { get; }

    public StudyFile File { get; }

    public int Replicates { get; }

    public IReadOnlyList<PlannedCell> Listed { get; }

    /// <summary>Empty unless the study seeks sample sizes.</summary>
    public IReadOnlyList<Curve> Curves { get; }

    public IReadOnlyList<string> PluginHashes { get; }

    public IReadOnlyList<string> Warnings { get; }

    public static long StatisticsOf(IEnumerable<Condition> conditions) =>
        conditions.Sum(condition => (long)condition.Replicates * condition.Width);

    private Curve CurveOf(CellRequest listed)
    {
        var test = listed.Design.Test;
        return new(listed.Cell.Curve(), listed.Cell.IsLevel && (test.FollowsModel || test.Null is not null), n => Plan(listed, n));
    }

    // The whole scenario is planned, so that the conditions are those that the study would have if it listed this n.
    private PlannedCell? Plan(CellRequest listed, int n)
    {
        List<CellRequest> scenario = [.. enumeration.ScenarioAt(listed, n)];
        if (scenario.Find(request => ReferenceEquals(request.Origin.Test, listed.Origin.Test)) is not { } own)
        {
            return null;
        }

        var evidence = new ConditionPlanner(File, firstReplicates, scenario).EvidenceFor(own);
        return evidence is Evidence.Skipped ? null : new(own.Cell, evidence);
    }

    private string? WarningFor(PlannedCell planned)
    {
        var (cell, evidence) = planned;
        if (evidence is Evidence.Skipped skipped)
        {
            return $"{cell.Test} is skipped at p = {cell.P}, n = {cell.N}: {skipped.Reason.TrimEnd('.')}.";
        }

        int? nullReplicates = evidence switch
        {
            Evidence.Simulated { IsPaired: true } => Replicates,
            Evidence.Simulated when File.Goals.Precision is null => File.NullReplicates,
            Evidence.OwnPValues { FailedDraws: not null } => File.Bootstrap,
            _ => null,
        };
        return nullReplicates is { } count && OrderedValues.CriticalRank(cell.Alpha, count) == 0
            ? Calibrator.TooFewReplicates(count, cell.Alpha)
            : null;
    }

    private void CheckSize(List<Condition> conditions)
    {
        if (conditions.Exists(condition => condition.Width > StudyLimits.StatisticsInAReplicate))
        {
            throw File.Error(
                $"One transport would serve more than {StudyLimits.StatisticsInAReplicate:N0} statistics. Shorten 'a' or 'gamma'.");
        }

        if (conditions.Exists(condition => Encoding.UTF8.GetByteCount(condition.Definition) > StudyLimits.DefinitionBytes))
        {
            throw File.Error($"Written out, a data model and the null take more than {StudyLimits.DefinitionBytes:N0} bytes, the limit.");
        }

        if (StatisticsOf(conditions) is > StudyLimits.StoredStatistics and long stored)
        {
            throw File.Error(
                $"The study would store {stored:N0} statistics, and the limit is {StudyLimits.StoredStatistics:N0}. Split it.");
        }
    }
}
