using System.CommandLine;
using System.Text.RegularExpressions;
using OtGof.Tables;

namespace OtGof.Cli.DataSets;

/// <summary>The argument and the options that say which numbers to compare the first sample with.</summary>
internal sealed partial class SecondSampleOptions
{
    public const string Matching =
        "Columns are matched by name, or in order if a file has no header. --rows applies to the first file alone.";

    private readonly Argument<string> file = DataOptions.File("DATA2");
    private readonly Option<string[]> columns =
        DataOptions.Columns("--columns2", "DATA2's columns in the order of the first file's, if their names differ.");
    private readonly Option<RowRange?> rows = DataOptions.Rows("--rows2", "DATA2's rows. [default: all]");
    private readonly Option<string> sheet = DataOptions.Sheet("--sheet2", "DATA2's sheet. [default: as --sheet]");
    private readonly LayoutOptions layout = new("2", "DATA2");

    public IEnumerable<Option> Options => [columns, rows, sheet, .. layout.Options];

    public void AddTo(Command command, bool isRequired)
    {
        file.Arity = isRequired ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne;
        command.Add(file);
        command.AddAll([.. Options]);
    }

    public bool IsGiven(ParseResult parse) => parse.GetValue(file) is not null;

    public (DataSet First, DataSet Second) Read(ParseResult parse, DataOptions input)
    {
        string path = parse.GetRequiredValue(file);
        if (path == "-" && input.Path(parse) == "-")
        {
            throw new InputException("Only one of the two samples can come from standard input.");
        }

        var reading = input.Reading(parse);

        // The first file's layout holds for the second too unless that has its own, so advice on the one must spare the other.
        bool hasOwnLayout = layout.IsGiven(parse);
        var first = hasOwnLayout ? reading : reading with { Reword = text => LayoutAdvice().Replace(text, "$0 --skip2 0") };
        var selection = input.Select(parse, first);
        var second = reading with
        {
            Sheet = parse.GetValue(sheet) ?? reading.Sheet,
            Reword = text => OptionWithTwin().Replace(text, "${0}2"),
        };
        var table = TableReader.Read(path, hasOwnLayout ? layout.Apply(parse, second) : second);
        return MatchedColumns.Of(selection, new(table, parse.GetValue(columns) ?? [], parse.GetValue(rows) ?? default));
    }

    [GeneratedRegex(@"(?<=add )(--skip \d+( --(no-)?header)?|--(no-)?header)")]
    private static partial Regex LayoutAdvice();

    [GeneratedRegex(@"(?<=^| )--(rows|sheet|skip|header|no-header)\b")]
    private static partial Regex OptionWithTwin();
}
