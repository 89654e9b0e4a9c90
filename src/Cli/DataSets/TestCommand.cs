using System.CommandLine;
using OtGof.Cli.DataSets.Output;
using OtGof.Inference;

namespace OtGof.Cli.DataSets;

internal static class TestCommand
{
    public static Command Create()
    {
        var command = new Subcommand(
            "test",
            "Test whether a model fits a data set.",
            "otgof test data/caschools.csv --columns expenditure,income",
            "otgof test data.xlsx --sheet results --model normal --model 't(df=3)' --format json",
            "otgof test data.csv --model 'copula(family=frank, margins=lognormal)' --a auto")
        {
            Remarks = """
                Models: normal(mean, cov), t(df, location, scale), uniform(min, max), copula(family, margins, corr or theta) and
                mixture(weights, components). A parameter that is given is fixed, and one that is left out is estimated.
                """,
        };
        var models = new Option<string[]>("--model")
        {
            Description = "The model. Repeat it to compare several. [default: normal]",
            HelpName = "MODEL",
        };
        var tests = new Option<string[]>("--test")
        {
            Description = "A classical or plug-in test to run instead; add --test ot or a --model to run both. May be repeated.",
            HelpName = "NAME",
        };
        var plugins = new PluginOptions();
        var (input, method, output) = (new DataOptions(), new MethodOptions(), new AnalysisOutput());
        command.AddAll(models, tests, plugins.Files, plugins.Timeout);
        input.AddTo(command);
        method.AddForModels(command);
        output.AddTo(command);
        return command.Computes((parse, cancellation) =>
        {
            var options = method.Read(parse);
            using var loaded = plugins.Load(parse, cancellation);
            var names = (parse.GetValue(tests) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
            var battery = Battery.Of(names, parse.GetValue(models) ?? [], loaded.Catalog);
            output.Write(Analysis.Of(input.Read(parse), battery, options, parse.InvocationConfiguration.Error, cancellation), parse);
        });
    }
}
