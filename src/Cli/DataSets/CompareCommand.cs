using System.CommandLine;
using OtGof.Cli.DataSets.Output;

namespace OtGof.Cli.DataSets;

internal static class CompareCommand
{
    public static Command Create()
    {
        var command = new Subcommand(
            "compare",
            "Test whether two samples, or data and a simulator's draws, have one distribution.",
            "otgof compare observed.csv simulated.csv",
            "otgof compare data/iris.csv data/iris.csv --rows 51:100 --rows2 101:150")
        {
            Remarks = $"{SecondSampleOptions.Matching}\n\n{Analysis.IndependenceCaveat}",
        };
        var test = new Option<string>("--test") { Description = "ot or omnibus. [default: ot]", HelpName = "NAME" };
        var input = new DataOptions("DATA1");
        var other = new SecondSampleOptions();
        var method = new MethodOptions();
        var output = new AnalysisOutput();
        input.AddTo(command);
        other.AddTo(command, isRequired: true);
        command.Add(test);
        method.AddForTwoSamples(command);
        output.AddTo(command);
        return command.Computes((parse, cancellation) =>
        {
            var options = method.Read(parse) with { Test = parse.GetValue(test) };
            var (first, second) = other.Read(parse, input);
            output.Write(Analysis.Of(first, second, options, parse.InvocationConfiguration.Error, cancellation), parse);
        });
    }
}
