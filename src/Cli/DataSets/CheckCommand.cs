using System.CommandLine;
using OtGof.Cli.DataSets.Output;
using OtGof.Inference;
using OtGof.Inference.Omnibus;

namespace OtGof.Cli.DataSets;

internal sealed class CheckCommand
{
    private readonly DataOptions input = new();
    private readonly SecondSampleOptions other = new();
    private readonly Option<string[]> models = BatteryOptions.Models();
    private readonly Option<string> by = BatteryOptions.By();
    private readonly PluginOptions plugins = new();
    private readonly MethodOptions method = new();
    private readonly AnalysisOutput output = new();

    public static Command Create()
    {
        var self = new CheckCommand();
        var command = new Subcommand(
            "check",
            "Test a model, or two samples, against all common departures, and say what is wrong.",
            "otgof check data/caschools.csv --columns expenditure,income --report schools.html",
            "otgof check data/iris.csv --by Species",
            "otgof check data.csv --model t --model 'copula(family=gumbel, margins=ranks)'",
            "otgof check observed.csv simulated.csv")
        {
            Remarks = $"{BatteryOptions.ModelRemarks}\n\nWith DATA2, the two samples are compared.\n{SecondSampleOptions.Matching}",
        };
        command.AddAll(self.models, self.by, self.plugins.Files, self.plugins.Timeout);
        self.input.AddTo(command);
        self.other.AddTo(command, isRequired: false);
        self.method.AddForOmnibus(command);
        self.output.AddTo(command);
        return command.Computes((parse, cancellation) =>
        {
            if (self.other.IsGiven(parse))
            {
                self.CheckTwoSamples(parse, cancellation);
            }
            else
            {
                self.CheckModels(parse, cancellation);
            }
        });
    }

    private static void Refuse(ParseResult parse, IEnumerable<Option> options, string reason)
    {
        if (options.FirstOrDefault(option => parse.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new InputException($"{given.Name} {reason}");
        }
    }

    private void CheckModels(ParseResult parse, CancellationToken cancellation)
    {
        Refuse(parse, other.Options, "needs a second file.");
        var options = method.Read(parse);
        using var loaded = plugins.Load(parse, cancellation);
        var battery = new Battery([OmnibusTest.Instance], parse.GetValue(models) ?? [], loaded.Catalog);
        var error = parse.InvocationConfiguration.Error;
        output.Write(Analysis.Of(input.Select(parse), parse.GetValue(by), battery, options, error, cancellation), parse);
    }

    private void CheckTwoSamples(ParseResult parse, CancellationToken cancellation)
    {
        Refuse(parse, [models, by, plugins.Files, .. method.OfReference], "does not apply when two samples are compared.");
        var options = method.Read(parse) with { Test = OmnibusTest.Instance.Name };
        var (first, second) = other.Read(parse, input);
        output.Write(Analysis.Of(first, second, options, parse.InvocationConfiguration.Error, cancellation), parse);
    }
}
