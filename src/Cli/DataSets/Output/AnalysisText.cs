using System.Collections;
using OtGof.Inference;
using OtGof.Reports.Text;
using OtGof.Tables;

namespace OtGof.Cli.DataSets.Output;

/// <summary>Results for a reader: what was tested, the numbers, and a sentence on what they mean.</summary>
internal static class AnalysisText
{
    private const int LabelWidth = 13, LongestParameter = 400;

    public static string Of(Analysis analysis)
    {
        var tests = analysis.Findings is [{ Result: { } only }] ? Single(only) : Comparison(analysis.Findings);
        string?[] paragraphs = [.. analysis.Data.Select(Of), tests, Interpretation.Of(analysis.Findings), analysis.Caveat];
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
            ("Missing", rows.Count == 0 ? null : missing));
    }

    /// <summary>Where the output is for a program, its user still hears of whatever was left out without being asked for.</summary>
    public static string Omissions(DataSet data) =>
        data.OmittedRows.Count > 0 || (!data.WereColumnsChosen && data.OmittedColumns.Count > 0) ? Of(data) : "";

    public static string OfCriticalValue(int p, int? n, TestOptions options, double value, double? standardError) =>
        Labelled(
            ("Sizes", n is null ? $"p = {p}, large n and m" : $"p = {p}, n = {n}, m = {options.M}"),
            ("Settings", $"{Spelling.Of(options.Grid)} grid, {Kernel(options)}"),
            ("Calibration", n is null ? "asymptotic" : $"exact, {Numbers.Count(options.Bootstrap, "null replicate")}, seed {options.Seed}"),
            ("Critical", Number(value) + (standardError is { } se ? $" (standard error {Number(se, 2)})" : "")))
        + $"\nA statistic above {Number(value)} rejects any fully given model {Interpretation.Level(options)}.\n";

    public static string Skip(Finding finding) => $"{finding.Label} was skipped: {finding.Skipped!.TrimEnd('.')}.";

    private static string Single(TestResult result)
    {
        bool isTransport = result.Test == GoodnessOfFit.TestName;
        string critical = result.CriticalValue is { } value ? $" (critical value {Number(value)})" : "";
        bool isLeast = result.NullReplicates > 0 && result.PValue * (result.NullReplicates + 1) < 1.5;
        string least = isLeast ? $" (the smallest that {Numbers.Count(result.NullReplicates, "replicate")} can give)" : "";
        return Labelled(
            ("Model", result.IsTwoSample ? null : result.Model),
            ("Parameters", result.Parameters.Count == 0 ? null : string.Join('\n', result.Parameters.Select(Parameter))),
            ("Test", isTransport ? Settings(result) : result.Test),
            ("Calibration", isTransport || result.NullReplicates > 0 ? $"{Source(result)}, seed {result.Options.Seed}" : null),
            ("Statistic", Number(result.Statistic) + critical),
            ("p-value", PValue(result) + least));
    }

    private static string Comparison(IReadOnlyList<Finding> findings)
    {
        // With one model the rows are tests of it, and with several they are models.
        bool ofModels = findings.Count(finding => finding.IsTransport) > 1 || findings.Any(finding => finding.Model != "normal");
        string[] Row(Finding finding) => finding.Result is not { } result ? [Name(finding), "", "", "", "skipped", ""] :
        [
            Name(finding),
            Number(result.Statistic),
            result.CriticalValue is { } critical ? Number(critical) : "",
            PValue(result),
            result.Rejects ? "rejected" : "not rejected",
            Source(result),
        ];
        string Name(Finding finding) => !finding.IsTransport ? finding.Test : ofModels ? finding.Model : "optimal transport";
        var transports = findings.Where(finding => finding.IsTransport).Select(finding => finding.Result).OfType<TestResult>();
        var settings = transports.SelectMany(result => Settings(result).Split('\n')).Distinct().ToList();
        string[] headings = [ofModels ? "model" : "test", ">statistic", ">critical", ">p-value", "verdict", "calibration"];
        string[] parts =
        [
            settings is [] ? "" : Labelled(("Test", $"{string.Join('\n', settings)}, seed {transports.First().Options.Seed}")).TrimEnd(),
            TextColumns.Align(headings, findings.Select(Row)),
            string.Join('\n', findings.Where(finding => finding.Result is null).Select(Skip)),
        ];
        return string.Join("\n\n", parts.Where(part => part is not ""));
    }

    // A hyphen for the minus, so that a number can be pasted into a script.
    private static string Number(double value, int digits = 4) => Numbers.Significant(value, digits).Replace('−', '-');

    private static string PValue(TestResult result) => (result.PValueIsBound ? "< " : "") + Number(result.PValue);

    private static string Settings(TestResult result)
    {
        var options = result.Options;
        string kind = options.Repeats > 1 ? $"{options.Repeats} random references" : $"{Spelling.Of(options.Reference!.Value)} reference";
        string reference = result.IsTwoSample ? "" : $"{kind} of m = {options.M}, ";
        return $"optimal transport on a {Spelling.Of(options.Grid)} grid, {(options.Standardize ? "" : "not ")}standardized\n"
            + $"{reference}{Kernel(options)}";
    }

    private static string Kernel(TestOptions options) =>
        $"{Spelling.Of(options.Kernel)} kernel ("
            + $"{(options.AutoA ? "a = auto, " : options.A is { } a ? $"a = {a}, " : "")}gamma = {options.Gamma})";

    private static string Source(TestResult result)
    {
        string name = result.Test == GoodnessOfFit.TestName ? Spelling.Of(result.Options.Calibration!.Value)
            : result.NullReplicates > 0 ? "simulated" : "formula";
        return result.NullReplicates == 0 ? name
            : $"{name}, {(result.StoppedEarly ? "stopped early after " : "")}{Numbers.Count(result.NullReplicates, "replicate")}";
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
