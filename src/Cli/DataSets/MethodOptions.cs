using System.CommandLine;
using System.Globalization;
using OtGof.Grids;
using OtGof.Inference;
using OtGof.Statistics;

namespace OtGof.Cli.DataSets;

/// <summary>The settings of a test. A command adds those that apply to it; the rest keep their defaults.</summary>
internal sealed class MethodOptions
{
    private const string Auto = "auto";
    private readonly Option<GridKind?> grid = Grid();
    private readonly Option<KernelKind?> kernel =
        SharedOptions.Choice<KernelKind>("--kernel", "What compares two ranks. [default: stable]");
    private readonly Option<string> a =
        new("--a") { Description = "The kernel's scale, or auto to try seven. [default: 2.5]", HelpName = "A" };
    private readonly Option<double?> gamma = Number("--gamma", "The kernel's exponent. [default: 2 for stable, else 1]");
    private readonly Option<int?> bootstrap =
        SharedOptions.WholeNumber("--bootstrap", "B", "The number of null replicates. [default: 999]", 1);
    private readonly Option<double?> alpha = Number("--alpha", "The level of the test. [default: 0.05]");
    private readonly Option<int?> threads = SharedOptions.Threads();
    private readonly Option<long?> seed = new("--seed")
    {
        Description = "The seed of all randomness. [default: 1]",
        HelpName = "SEED",
        CustomParser = result => long.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out long value)
            ? value
            : SharedOptions.Refuse<long>(result, "a whole number"),
    };

    private readonly Option<bool> noStandardize = new("--no-standardize") { Description = "Keep the columns' units, as the paper does." };
    private readonly Option<bool> earlyStop = new("--early-stop") { Description = "Stop simulating once the test can no longer reject." };
    private readonly Option<Calibration?> calibration = SharedOptions.Choice(
        "--calibration",
        "Where the p-value comes from. [default: exact where possible, else bootstrap]",
        Calibration.Exact,
        Calibration.Asymptotic,
        Calibration.Bootstrap);

    private readonly Option<int?> m =
        SharedOptions.WholeNumber("--m", "M", "The reference sample's size. [default: the larger of 1000 and n]", 1);
    private readonly Option<int?> repeats = SharedOptions.WholeNumber("--repeats", "COUNT", "Average over so many random references.", 1);
    private readonly Option<ReferenceKind?> reference = SharedOptions.Choice<ReferenceKind>(
        "--reference", "How the model's sample is made. [default: grid, but random for ot with a fully given model]");

    public IEnumerable<Option> OfReference => [m, reference];

    public static Option<GridKind?> Grid() =>
        SharedOptions.Choice<GridKind>("--grid", "The points that rows are ranked on. [default: spherical]");

    public void AddForCriticalValues(Command command) => command.AddAll(m, grid, kernel, a, gamma, bootstrap, alpha, seed, threads);

    public void AddForTwoSamples(Command command) =>
        command.AddAll(grid, kernel, a, gamma, noStandardize, calibration, bootstrap, earlyStop, alpha, seed, threads);

    // Early stopping does not apply, but whoever asks for it is told why.
    public void AddForOmnibus(Command command)
    {
        earlyStop.Hidden = true;
        command.AddAll(m, reference, calibration, bootstrap, earlyStop, alpha, seed, threads);
    }

    public void AddForModels(Command command)
    {
        command.AddAll(m, reference, repeats);
        AddForTwoSamples(command);
    }

    public TestOptions Read(ParseResult parse)
    {
        var usual = new TestOptions();
        string? scale = parse.GetValue(a);
        bool isAuto = Auto.Equals(scale, StringComparison.OrdinalIgnoreCase);
        return new TestOptions
        {
            Grid = parse.GetValue(grid) ?? usual.Grid,
            Reference = parse.GetValue(reference),
            M = parse.GetValue(m),
            Kernel = parse.GetValue(kernel) ?? usual.Kernel,
            A = scale is null || isAuto ? null : Parse(scale) ?? throw new InputException($"--a takes a number or {Auto}, not '{scale}'."),
            AutoA = isAuto,
            Gamma = parse.GetValue(gamma),
            Repeats = parse.GetValue(repeats) ?? usual.Repeats,
            Standardize = !parse.GetValue(noStandardize),
            Calibration = parse.GetValue(calibration),
            Bootstrap = parse.GetValue(bootstrap) ?? usual.Bootstrap,
            EarlyStop = parse.GetValue(earlyStop),
            Alpha = parse.GetValue(alpha) ?? usual.Alpha,
            Seed = parse.GetValue(seed) ?? usual.Seed,
            Threads = parse.GetValue(threads),
        };
    }

    private static Option<double?> Number(string name, string description) => new(name)
    {
        Description = description,
        HelpName = name.TrimStart('-').ToUpperInvariant(),
        CustomParser = result => Parse(result.Tokens[0].Value) ?? SharedOptions.Refuse<double>(result, "a number with a decimal point"),
    };

    // No thousands separators, or 2,5 would be read as 25.
    private static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) ? x : null;
}
