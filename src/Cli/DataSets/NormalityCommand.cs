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
        input.AddTo(command);
        method.AddForModels(command);
        output.AddTo(command);
        return command.Computes((parse, cancellation) =>
        {
            var options = method.Read(parse);
            var data = input.Read(parse);
            var normal = Catalog.BuiltIn.Resolve("normal", data.Sample.Dimension);

            // Degenerate data is refused outright, although Royston's test, which takes each column alone, would give a number.
            normal.CheckData(data.Sample);
            var battery = new Battery(data, Catalog.BuiltIn, options, parse.InvocationConfiguration.Error);
            output.Write(battery.Run([normal], ClassicalTests.All, cancellation), parse);
        });
    }
}
