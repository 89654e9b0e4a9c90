using System.CommandLine;
using OtGof.Tables;

namespace OtGof.Cli.DataSets;

/// <summary>The argument and the options that say which numbers to take from which file.</summary>
internal sealed class DataOptions(string argumentName = "DATA")
{
    private readonly Argument<string> file = File(argumentName);
    private readonly Option<string[]> columns = Columns("--columns", "Columns by name or number. [default: every numeric column]");
    private readonly Option<RowRange?> rows = Rows("--rows", "Rows of data, counted from 1, both ends included. [default: all]");
    private readonly Option<string> sheet =
        Sheet("--sheet", "A workbook's sheet, by name or number. [default: the first visible one with numbers]");
    private readonly Option<Separator?> separator =
        SharedOptions.Choice<Separator>("--separator", "What separates fields. [default: detected]");
    private readonly Option<DecimalMark?> mark =
        SharedOptions.Choice<DecimalMark>("--decimal", "The decimal mark where 1,234 is ambiguous.");
    private readonly Option<string[]> missing = new("--missing")
    {
        Description = "Further codes for a missing value, such as -999,ND; age=99 holds for one column.",
        HelpName = "CODES",
    };
    private readonly LayoutOptions layout = new("", "the file");

    public static Argument<string> File(string name) => new(name)
    {
        Description = "CSV, TSV, aligned text, Excel or Parquet, also gzipped; - reads standard input.",
    };

    public static Option<string[]> Columns(string name, string description) => new(name) { Description = description, HelpName = "A,B" };

    public static Option<string> Sheet(string name, string description) => new(name) { Description = description, HelpName = "NAME" };

    public static Option<RowRange?> Rows(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "FIRST:LAST",
        CustomParser = result => RowRange.Parse(result.Tokens[0].Value) ?? SharedOptions.Refuse<RowRange>(result, "a range such as 1:100"),
    };

    public void AddTo(Command command)
    {
        command.Add(file);
        command.AddAll([columns, rows, sheet, separator, mark, missing, .. layout.Options]);
    }

    public string Path(ParseResult parse) => parse.GetRequiredValue(file);

    public DataSet Read(ParseResult parse) => DataSet.Of(Select(parse));

    public Selection Select(ParseResult parse, TableOptions? reading = null) =>
        new(TableReader.Read(Path(parse), reading ?? Reading(parse)), parse.GetValue(columns) ?? [], parse.GetValue(rows) ?? default);

    public TableOptions Reading(ParseResult parse) => layout.Apply(parse, new()
    {
        Sheet = parse.GetValue(sheet),
        Separator = parse.GetValue(separator),
        Decimal = parse.GetValue(mark),
        Missing = new(parse.GetValue(missing) ?? []),
    });
}
