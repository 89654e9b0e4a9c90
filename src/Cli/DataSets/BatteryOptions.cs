using System.CommandLine;

namespace OtGof.Cli.DataSets;

/// <summary>The options that check, test and normality share for saying what to test.</summary>
internal static class BatteryOptions
{
    public const string ModelRemarks = """
        Models: normal(mean, cov), t(df, location, scale), uniform(min, max), normal-mixture(k), pearson2(shape, location, scale),
        mixture(weights, components) and copula(family, margins, corr or theta or tau, df, survival).
        Copulas: normal, t, clayton, frank, gumbel and independence. Margins: normal, t, lognormal, gamma, weibull,
        exponential, pareto, beta and uniform, or ranks for the copula alone.
        A parameter that is given is fixed, and one that is left out is estimated.
        """;

    public static Option<string[]> Models() => new("--model")
    {
        Description = "The model. Repeat it to compare several. [default: normal]",
        HelpName = "MODEL",
    };

    public static Option<string> By() =>
        new("--by") { Description = "Test each group of rows that this column names.", HelpName = "COLUMN" };
}
