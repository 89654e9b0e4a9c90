using System.CommandLine;

namespace OtGof.Cli.DataSets;

/// <summary>The options that check, test and normality share for saying what to test.</summary>
internal static class BatteryOptions
{
    public const string ModelRemarks = """
        Models: normal(mean, cov), t(df, location, scale), uniform(min, max), copula(family, margins, corr or theta) and
        mixture(weights, components). A parameter that is given is fixed, and one that is left out is estimated.
        """;

    public static Option<string[]> Models() => new("--model")
    {
        Description = "The model. Repeat it to compare several. [default: normal]",
        HelpName = "MODEL",
    };

    public static Option<string> By() => new("--by") { Description = "Test each group of rows that this column names.", HelpName = "COLUMN" };
}
