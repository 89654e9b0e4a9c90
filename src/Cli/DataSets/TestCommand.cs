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
            Remarks = BatteryOptions.ModelRemarks,
        };
        var models = BatteryOptions.Models();
        var by = BatteryOptions.By();
        var tests = new Option<string[]>("--test")
        {
            Description = "The test: ot, omnibus, a classical one or a plug-in's. May be repeated. [default: ot]",
            HelpName = "NAME",
        };
        var plugins = new PluginOptions();
        var (input, method, output) = (new DataOptions(), new MethodOptions(), new AnalysisOutput());
        command.AddAll(models, tests, by, plugins.Files, plugins.Timeout);
        input.AddTo(command);
        method.AddForModels(command);
        output.AddTo(command);
        return command.Computes((parse, cancellation) =>
        {
            var options = method.Read(parse);
            using var loaded = plugins.Load(parse, cancellation);
            var names = (parse.GetValue(tests) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
            var battery = Battery.Of(names, parse.GetValue(models) ?? [], loaded.Catalog);
            var error = parse.InvocationConfiguration.Error;
            output.Write(Analysis.Of(input.Select(parse), parse.GetValue(by), battery, options, error, cancellation), parse);
        });
    }
}
