using System.CommandLine;
using OtGof.Cli.DataSets.Output;
using OtGof.Grids;
using OtGof.Inference;

namespace OtGof.Cli.DataSets;

internal static class RanksCommand
{
    public static Command Create()
    {
        var command = new Subcommand(
            "ranks",
            "Print each row's multivariate rank, as CSV.",
            "otgof ranks data/caschools.csv --columns expenditure,income --standardize > ranks.csv")
        {
            Remarks = """
                A row's rank is its point on a grid of n points, in the assignment with the least total squared distance.
                On the spherical grid, the rank's length says how outlying the row is. 'row' is the row's number in the input.
                """,
        };
        var standardize = new Option<bool>("--standardize") { Description = "Whiten the data by its mean and covariance first." };
        var (input, grid, format) = (new DataOptions(), MethodOptions.Grid(), SharedOptions.Format());
        format.Description = "The form of the output; text is CSV too. [default: csv]";

        // One transport runs on one thread. The option is taken so that a script can pass it to every command.
        var threads = SharedOptions.Threads();
        threads.Hidden = true;
        input.AddTo(command);
        command.AddAll(grid, standardize, format, threads);
        return command.Computes((parse, cancellation) =>
        {
            var (output, error) = (parse.InvocationConfiguration.Output, parse.InvocationConfiguration.Error);
            var data = input.Read(parse);
            error.Warn(data.Warnings);
            error.Write(AnalysisText.Omissions(data));
            var ranks = GoodnessOfFit.Ranks(
                data.Sample, parse.GetValue(grid) ?? GridKind.Spherical, parse.GetValue(standardize), cancellation);
            string[] names = [.. Enumerable.Range(1, ranks.Dimension).Select(j => $"rank_{j}")];
            var rows = Enumerable.Range(0, ranks.Rows)
                .Select(i => (Field[])[new("row", data.Sample.RowNumber(i)), .. names.Select((name, j) => new Field(name, ranks[i, j]))]);
            FieldWriter.Write(rows, parse.GetValue(format), output);
        });
    }
}
