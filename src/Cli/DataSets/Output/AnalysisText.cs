using System.Collections;
using OtGof.Inference;
using OtGof.Reports.Text;
using OtGof.Tables;

namespace OtGof.Cli.DataSets.Output;

/// <summary>Results for a reader: what was tested, the numbers, and a sentence on what they mean.</summary>
internal static class AnalysisText
{
    private const int LabelWidth = 13, LongestLine = 100, LongestParameter = 400;

    public static string Of(Analysis analysis)
    {
        var tests = analysis.Outcomes is [{ Result: { } only }] ? Single(only) : Comparison(analysis);
        string?[] paragraphs = [.. analysis.Data.Select(Of), tests, .. Interpretation.Of(analysis.Outcomes), analysis.Caveat];
        return TerminalText.Safe(string.Join("\n\n", paragraphs.OfType<string>().Select(text => text.TrimEnd('\n'))) + "\n");
    }

    public static string Of(DataSet data)
    {
        string omitted = string.Join("; ", data.OmittedColumns.GroupBy(column => column.Reason, column => column.Name)
            .Select(names => $"{Abridged.List([.. names])} ({names.Key})"));
        var rows = data.OmittedRows;
        string missing = $"{Numbers.Count(rows.Count, "row")} left out: {(rows.Count == 1 ? "row" : "rows")} {Abridged.List(rows)}";
        return Labelled(
            ("Data", $"{data.Source}, {Numbers.Count(data.Sample.Rows, "row")}"),
            ("Columns", Abridged.List(data.Columns)),
            ("Left out", omitted is "" ? null : omitted),
            ("Missing", rows.Count == 0 ? null : missing),
            ("Passed over", data.PassedOver.Count == 0 ? null : PassedOver.Describe(data.PassedOver)));
    }

    /// <summary>Where the output is for a program, its user still hears of whatever was left out without being asked for.</summary>
    public static string Omissions(DataSet data)
    {
        bool lostRows = data.OmittedRows.Count > 0 || data.PassedOver.Any(run => run.MayHoldData);
        return lostRows || (!data.WereColumnsChosen && data.OmittedColumns.Count > 0) ? Of(data) : "";
    }

    public static string OfCriticalValue(int p, int? n, TestOptions options, double value, double? standardError) =>
        Labelled(
            ("Sizes", n is null ? $"p = {p}, large n and m" : $"p = {p}, n = {n}, m = {options.M}"),
            ("Settings", $"{Spelling.Of(options.Grid)} grid, {Kernel(options)}"),
            ("Calibration", n is null ? "asymptotic" : $"exact, {Numbers.Count(options.Bootstrap, "null replicate")}, seed {options.Seed}"),
            ("Critical", Number(value) + (standardError is { } se ? $" (standard error {Number(se, 2)})" : "")))
        + $"\nA statistic above {Number(value)} rejects any fully given model {Interpretation.Level(options)}.\n";

    public static string Skip(Outcome outcome) => $"{outcome.Label} was skipped: {outcome.Skipped!.TrimEnd('.')}.";

    private static string Single(TestResult result)
    {
        string critical = result.CriticalValue is { } value ? $" (critical value {Number(value)})" : "";
        bool isLeast = result.NullReplicates > 0 && result.PValue * (result.NullReplicates + 1) < 1.5;
        string least = isLeast ? $" (the smallest that {Numbers.Count(result.NullReplicates, "replicate")} can give)" : "";
        bool isCalibrated = result.Options.Calibration is not null || result.NullReplicates > 0;
        return Labelled(
            ("Model", result.IsTwoSample || result.Model == TestResult.Unstated ? null : result.Model),
            ("Parameters", result.Parameters.Count == 0 ? null : string.Join('\n', result.Parameters.Select(Folded))),
            ("Test", Settings(result)),
            ("Calibration", isCalibrated ? $"{Source(result)}, seed {result.Options.Seed}" : null),
            ("Statistic", Number(result.Statistic) + critical),
            ("p-value", PValue(result) + least),
            ("Misfit", result is { Misfit: { } misfit, Rejects: true } ? Misfits.Describe(misfit) : null));
    }

    private static string Comparison(Analysis analysis)
    {
        var outcomes = analysis.Outcomes;
        var followers = outcomes.Where(outcome => outcome.Test.FollowsModel).Select(outcome => outcome.Result).OfType<TestResult>();
        var settings = followers.SelectMany(result => Settings(result).Split('\n')).Distinct().ToList();
        string shared = Labelled(
            ("Test", settings is [] ? null : $"{string.Join('\n', settings)}, seed {followers.First().Options.Seed}"),
            ("Calibration", OutcomeTable.SharedCalibration(outcomes)));
        string[] parts =
        [
            shared.TrimEnd(),
            OutcomeTable.Of(analysis),
            string.Join('\n', outcomes.Where(outcome => outcome.Result is null).Select(Skip)),
        ];
        return string.Join("\n\n", parts.Where(part => part is not ""));
    }

    // A hyphen for the minus, so that a number can be pasted into a script.
    public static string Number(double value, int digits = 4) => Numbers.Significant(value, digits).Replace('−', '-');

    public static string PValue(TestResult result) => (result.PValueIsBound ? "< " : "") + Number(result.PValue);

    private static string Settings(TestResult result)
    {
        var settings = result.Design.Setup.Settings;
        string kind = settings.Repeats > 1 ? $"{settings.Repeats} random references" : $"{Spelling.Of(settings.Reference)} reference";
        string? reference = result.IsTwoSample || settings.M is null ? null : $"{kind} of m = {settings.M}";
        if (settings.Grid is not { } grid)
        {
            return string.Join(", ", new[] { result.Design.Test.Title, reference }.OfType<string>());
        }

        return $"{result.Design.Test.Title} on a {Spelling.Of(grid)} grid, {(settings.Standardize is true ? "" : "not ")}standardized\n"
            + string.Join(", ", new[] { reference, Kernel(result.Options) }.OfType<string>());
    }

    private static string Kernel(TestOptions options) =>
        $"{Spelling.Of(options.Kernel)} kernel ("
            + $"{(options.AutoA ? "a = auto, " : options.A is { } a ? $"a = {a}, " : "")}gamma = {options.Gamma})";

    public static string Source(TestResult result)
    {
        string name = Spelling.Of(result.Options.Calibration) ?? (result.NullReplicates > 0 ? "simulated" : "formula");
        return result.NullReplicates == 0 ? name
            : $"{name}, {(result.StoppedEarly ? "stopped early after " : "")}{Numbers.Count(result.NullReplicates, "replicate")}";
    }

    // A wide matrix gets a line for each row.
    private static string Folded(KeyValuePair<string, object> parameter)
    {
        string text = Parameter(parameter);
        string indent = new(' ', $"{parameter.Key} = [".Length);
        return LabelWidth + text.Length > LongestLine ? text.Replace("], [", $"],\n{indent}[") : text;
    }

    private static string Parameter(KeyValuePair<string, object> parameter) =>
        Value(parameter.Value) is { Length: <= LongestParameter } text
            ? $"{parameter.Key} = {text}"
            : $"{parameter.Key} is too long to show; --format json has it";

    private static string Value(object value) => value switch
    {
        double number => Number(number),
        IReadOnlyDictionary<string, object> named => $"({string.Join(", ", named.Select(Parameter))})",
        IEnumerable list and not string => $"[{string.Join(", ", list.Cast<object>().Select(Value))}]",
        _ => $"{value}",
    };

    private static string Labelled(params (string Label, string? Text)[] lines) => TerminalText.Safe(string.Concat(
        lines.Where(line => line.Text is not null)
            .Select(line => $"{line.Label,-LabelWidth}{line.Text!.ReplaceLineEndings("\n" + new string(' ', LabelWidth))}\n")));
}
