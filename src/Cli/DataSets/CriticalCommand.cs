using System.CommandLine;
using OtGof.Cli.DataSets.Output;
using OtGof.Inference;

namespace OtGof.Cli.DataSets;

internal static class CriticalCommand
{
    public static Command Create()
    {
        var command = new Subcommand(
            "critical",
            "Print the critical value for any fully given model, or for two samples.",
            "otgof critical --p 2 --n 50 --m 200 --bootstrap 10000",
            "otgof critical --p 2 --asymptotic --a 2 --alpha 0.01");
        var dimension = SharedOptions.WholeNumber("--p", "P", "The number of columns.", 1);
        var rows = SharedOptions.WholeNumber("--n", "N", "The number of rows. Required without --asymptotic.", 1);
        var asymptotic = new Option<bool>("--asymptotic") { Description = "The limit for large n and m." };
        var (method, format) = (new MethodOptions(), SharedOptions.Format());
        dimension.Required = true;
        command.AddAll(dimension, rows, asymptotic);
        method.AddForCriticalValues(command);
        command.Add(format);
        return command.Computes((parse, cancellation) =>
        {
            int p = parse.GetRequiredValue(dimension)!.Value;
            int? n = parse.GetValue(asymptotic) ? null : parse.GetValue(rows) ?? throw new InputException("Give --n, or --asymptotic.");
            var asked = method.Read(parse) with { Calibration = n is null ? Calibration.Asymptotic : Calibration.Exact };
            var design = CriticalValues.Design(p, n ?? 1, asked);
            var options = design.Fill(asked);
            var (value, error) = Compute(p, n, options, parse.InvocationConfiguration.Error, cancellation);
            options = n is null ? options with { M = null } : options;
            var output = parse.InvocationConfiguration.Output;
            if (parse.GetValue(format) == OutputFormat.Text)
            {
                output.Write(AnalysisText.OfCriticalValue(p, n, options, value, error));
            }
            else
            {
                FieldWriter.Write([ResultFields.OfCriticalValue(design, n, options, value, error)], parse.GetValue(format), output);
            }
        });
    }

    private static (double Value, double? Se) Compute(int p, int? n, TestOptions options, TextWriter error, CancellationToken cancellation)
    {
        using var progress = new TestProgress("critical", error);
        var (value, se) = CriticalValues.OfSimpleNull(p, n ?? 1, options.M!.Value, options with { Progress = progress }, cancellation);
        return value is { } critical
            ? (critical, se)
            : throw new InputException($"{Calibrator.TooFewReplicates(options.Bootstrap, options.Alpha)} Raise --bootstrap.");
    }
}
