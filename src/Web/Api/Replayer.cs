using OtGof.Coordinator.Service;
using OtGof.Inference;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Web.Api;

/// <summary>Finds a study's failed replicates and computes single ones again. Conditions and replicates count from 1 here.</summary>
internal sealed class Replayer(StudyData study, Catalog catalog)
{
    private const int ListedFailures = 100;

    // A worker with another vector width differs in the last bits.
    private const double Rounding = 1e-7;

    public static IReadOnlyList<ConditionDocument> ConditionsOf(StudyData study) => [.. study.Plan.Conditions.Select((condition, index) =>
    {
        var failures = study.Store.Failures(condition);
        FailureDocument[] first =
            [.. failures.Take(ListedFailures).Select(failed => new FailureDocument(failed.Replicate + 1, failed.Reason))];
        return new ConditionDocument(
            index + 1, condition.Label, condition.Replicates, study.Store.Done(condition), failures.Count(), first);
    })];

    public IReadOnlyList<ConditionDocument> Conditions() => ConditionsOf(study);

    public ReplayDocument Replay(int number, int replicate, CancellationToken cancellation)
    {
        var condition = Find(number, replicate);
        var (values, failure, transcript) = new Simulator(catalog).Replay(condition.Definition, replicate - 1, cancellation);
        var stored = study.Store.BlocksOf(condition.Id).FirstOrDefault(block => block.First < replicate && replicate <= block.End);
        bool? matches = stored?.Row(replicate - 1).ToArray().Zip(values, Agree).All(agrees => agrees);
        double?[] statistics = failure is null ? [.. values.Select(x => double.IsFinite(x) ? x : (double?)null)] : [];
        return new(number, condition.Label, replicate, statistics, failure, matches, transcript is "" ? null : transcript);
    }

    /// <summary>The replicate's data at full precision, ready for "otgof test".</summary>
    public string DataCsv(int number, int replicate)
    {
        var data = new Simulator(catalog).DataOf(Find(number, replicate).Definition, replicate - 1);
        using var csv = new StringWriter();
        Csv.Write(
            csv,
            Enumerable.Range(1, data.Dimension).Select(column => $"x{column}"),
            Enumerable.Range(0, data.Rows).Select(row => data.Row(row).ToArray().Cast<object?>()));
        return csv.ToString();
    }

    private static bool Agree(double stored, double fresh) =>
        stored.Equals(fresh) || Math.Abs(stored - fresh) <= Rounding * Math.Abs(stored);

    private Condition Find(int number, int replicate)
    {
        var conditions = study.Plan.Conditions;
        if (number < 1 || number > conditions.Count)
        {
            throw new InputException($"The study has conditions 1 to {conditions.Count}, not {number}.");
        }

        var condition = conditions[number - 1];
        if (replicate < 1 || replicate > condition.Replicates)
        {
            throw new InputException($"Condition {number} has replicates 1 to {condition.Replicates}, not {replicate}.");
        }

        return condition;
    }
}
