using System.CommandLine;
using OtGof.Cli.DataSets.Output;
using OtGof.Inference;
using OtGof.Tables;

namespace OtGof.Cli.DataSets;

internal static class CompareCommand
{
    private const string Caveat = """
        The two samples must be independent. Draws from a simulator that was fitted to this data are not:
        the test then rejects far too seldom. For a fitted model, use 'otgof test --model'.
        """;

    public static Command Create()
    {
        var command = new Subcommand(
            "compare",
            "Test whether two samples, or data and a simulator's draws, have one distribution.",
            "otgof compare observed.csv simulated.csv",
            "otgof compare data/iris.csv data/iris.csv --rows 51:100 --rows2 101:150")
        {
            Remarks = $"Columns are matched by name, or in order if a file has no header. --rows applies to DATA1 alone.\n\n{Caveat}",
        };
        var secondFile = DataOptions.File("DATA2");
        var columns = DataOptions.Columns("--columns2", "DATA2's columns in the order of DATA1's, if their names differ.");
        var rows = DataOptions.Rows("--rows2", "DATA2's rows. [default: all]");
        var sheet = DataOptions.Sheet("--sheet2", "DATA2's sheet. [default: as --sheet]");
        var (input, method, output) = (new DataOptions("DATA1"), new MethodOptions(), new AnalysisOutput());
        input.AddTo(command);
        command.Add(secondFile);
        command.AddAll(columns, rows, sheet);
        method.AddForTwoSamples(command);
        output.AddTo(command);
        return command.Computes((parse, cancellation) =>
        {
            var (options, reading, path) = (method.Read(parse), input.Reading(parse), parse.GetRequiredValue(secondFile));
            if (path == "-" && input.Path(parse) == "-")
            {
                throw new InputException("Only one of the two samples can come from standard input.");
            }

            var selection = input.Select(parse);
            var table = TableReader.Read(path, reading with { Sheet = parse.GetValue(sheet) ?? reading.Sheet });
            var (first, second) = MatchedColumns.Of(selection, new(table, parse.GetValue(columns) ?? [], parse.GetValue(rows) ?? default));
            output.Write(Compare(first, second, options, parse.InvocationConfiguration.Error, cancellation), parse);
        });
    }

    private static Analysis Compare(DataSet first, DataSet second, TestOptions options, TextWriter error, CancellationToken cancellation)
    {
        string[] warnings = [.. first.Warnings.Union(second.Warnings)];
        error.Warn(warnings);
        using var progress = new TestProgress("compare", error);
        var result = GoodnessOfFit.Compare(first.Sample, second.Sample, options with { Progress = progress }, cancellation);
        return new([first, second], [new(result.Design.Test, result.Model) { Result = result }], warnings) { Caveat = Caveat };
    }
}
