using System.CommandLine;
using OtGof.Tables;

namespace OtGof.Cli.DataSets;

/// <summary>The options that say where a file's table starts, and whether it has a header.</summary>
/// <param name="suffix">Ends each option's name.</param>
/// <param name="file">What the help calls the file.</param>
internal sealed class LayoutOptions(string suffix, string file)
{
    private readonly Option<int?> skip =
        SharedOptions.WholeNumber($"--skip{suffix}", "LINES", $"Lines to pass over at the top of {file}.", 0);

    private readonly Option<bool> header = new($"--header{suffix}")
    {
        Description = $"The first line of {file} names the columns. [default: detected]",
    };
    private readonly Option<bool> noHeader = new($"--no-header{suffix}") { Description = $"The first line of {file} is data." };

    public IEnumerable<Option> Options => [skip, header, noHeader];

    public bool IsGiven(ParseResult parse) => Options.Any(option => parse.GetResult(option) is { Implicit: false });

    public TableOptions Apply(ParseResult parse, TableOptions reading) => reading with
    {
        Skip = parse.GetValue(skip) ?? 0,
        Header = (parse.GetValue(header), parse.GetValue(noHeader)) switch
        {
            (true, true) => throw new InputException($"Give {header.Name} or {noHeader.Name}, not both."),
            (false, false) => null,
            var (given, _) => given,
        },
    };
}
