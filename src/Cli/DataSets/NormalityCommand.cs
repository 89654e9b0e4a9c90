using System.CommandLine;
using OtGof.Cli.DataSets.Output;
using OtGof.Inference;
using OtGof.Inference.Classical;

namespace OtGof.Cli.DataSets;

internal static class NormalityCommand
{
    public static Command Create()
    {
        var command = new Subcommand(
            "normality",
            "Test for multivariate normality, beside six classical tests.",
            "otgof normality data/iris.csv --rows 1:50",
            "otgof normality data.csv --columns height,weight --format csv");
        var (input, method, output) = (new DataOptions(), new MethodOptions(), new AnalysisOutput());
        var by = BatteryOptions.By();
        command.Add(by);
        input.AddTo(command);
        method.AddForModels(command);
        output.AddTo(command);
        return command.Computes((parse, cancellation) =>
        {
            var options = method.Read(parse);
            string[] tests = [Catalog.UsualTest.Name, .. ClassicalTests.All.Select(test => test.Name)];

            // Degenerate data is refused outright, although Royston's test, which takes each column alone, would give a number.
            var battery = Battery.Of(tests, ["normal"], Catalog.BuiltIn) with { IsAllOrNothing = true };
            var error = parse.InvocationConfiguration.Error;
            output.Write(Analysis.Of(input.Select(parse), parse.GetValue(by), battery, options, error, cancellation), parse);
        });
    }
}
