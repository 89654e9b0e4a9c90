using System.Collections;
using OtGof.Inference;
using OtGof.Reports.Text;

namespace OtGof.Reports.OfDataSets;

/// <summary>The fitted parameters and the settings that reproduce a result, as names with values.</summary>
internal static class FitFacts
{
    private const int LongestParameter = 600;

    public static IEnumerable<(Phrase Name, Phrase Value)> Of(TestResult result) =>
        Parameters("", result.Parameters).Concat(Settings(result).Where(setting => !setting.Value.IsEmpty));

    private static IEnumerable<(Phrase, Phrase)> Parameters(string path, object value) => value switch
    {
        IReadOnlyDictionary<string, object> named => named.SelectMany(entry => Parameters($"{path} {entry.Key}".Trim(), entry.Value)),
        IEnumerable<object> list when list.Any(item => item is IReadOnlyDictionary<string, object>) =>
            list.SelectMany((item, i) => Parameters($"{path} {i + 1}", item)),
        _ => [(path, ((Phrase)Spell(value)).Shortened(LongestParameter))],
    };

    private static string Spell(object value) => value switch
    {
        string text => text,
        double number => Numbers.Significant(number, 5),
        IEnumerable list => $"[{string.Join(", ", list.Cast<object>().Select(Spell))}]",
        _ => $"{value}",
    };

    private static (Phrase Name, Phrase Value)[] Settings(TestResult result)
    {
        var options = result.Options;
        var settings = result.Design.Setup.Settings;
        string? scale = options.A is { } a ? Numbers.Exact(a) : null;
        if (settings.Kernels?.Choice is { IsAuto: true } auto)
        {
            scale = $"auto; drawn with {Numbers.Exact(auto.Typical.A)}";
        }

        return
        [
            ("grid", Spelling.Of(settings.Grid)),
            ("reference", options.Reference is { } reference && !result.IsTwoSample ? Spelling.Of(reference) : null),
            (Phrase.Symbol("m"), $"{options.M}"),
            ("repeats", settings.Repeats > 1 ? $"{options.Repeats}" : null),
            ("standardized", settings.Standardize is { } standardized ? standardized ? "yes" : "no" : null),
            ("kernel", Spelling.Of(settings.Kernels?.Choice.Kind)),
            (Phrase.Symbol("a"), scale),
            (Phrase.Symbol("γ"), options.Gamma is { } gamma ? Numbers.Exact(gamma) : null),
            ("calibration", options.Calibration is { } calibration ? Spelling.Of(calibration) : null),
            ("null replicates", result.NullReplicates > 0 ? Numbers.Count(result.NullReplicates) : null),
            ("failed fits", result.FailedFits > 0 ? Numbers.Count(result.FailedFits) : null),
            ("seed", $"{options.Seed}"),
        ];
    }
}
