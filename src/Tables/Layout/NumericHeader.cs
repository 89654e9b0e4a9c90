using OtGof.Tables.Diagnostics;

namespace OtGof.Tables.Layout;

/// <summary>Weighs whether a line of numbers names the columns, as years, minutes and doses do.</summary>
internal sealed class NumericHeader
{
    /// <summary>One sign raises a doubt, two make the line the header, and three leave no doubt.</summary>
    public const int Possible = 1, Likely = 2, Certain = 3;
    private const int MinRows = 4;
    private const double MaxChance = 0.01;
    private readonly Body body;
    private readonly Record line;
    private readonly int shift;
    private readonly List<Record> below;
    private readonly int[] columns;
    private readonly double[] names;

    /// <param name="body">The table.</param>
    /// <param name="line">Its first line with numbers.</param>
    /// <param name="shift">1 if that line has no field for the row names, else 0.</param>
    public NumericHeader(Body body, Record line, int shift)
    {
        this.body = body;
        this.line = line;
        this.shift = shift;
        below = body.Below(line).FindAll(record => SummaryRows.LabelOf(record) is null);
        columns = Array.FindAll(body.NumericColumns, j => Cell(j).IsNumber);
        names = Array.ConvertAll(columns, j => Cell(j).Value);
    }

    /// <summary>The number of signs by which the line differs from the rows below it as a header would.</summary>
    public int Signs()
    {
        if (names is [] || below is [] || names.All(LikelyCodes.LooksLikeCode) || IsSummary())
        {
            return 0;
        }

        // pandas names columns 0, 1, 2, ... by default.
        bool isWhole = columns.All(j => IsWhole(Cell(j)));
        bool counts = isWhole && names.Index().All(name => name.Item == names[0] + name.Index);
        if (counts && names[0] == 0 && Cell(0).IsEmpty && body.NumericColumns[0] == 0)
        {
            return Certain;
        }

        bool hasOddLabel = HasOddLabel();
        bool isFar = (isWhole || hasOddLabel) && IsFar();
        bool[] signs = [hasOddLabel, isFar, isWhole && AreWholeNumbersRare(), isWhole && AreYears(isFar), HasEvenSteps()];
        int count = signs.Count(sign => sign) - (IsOrdered() ? 0 : 1);
        var entries = below.SelectMany(record => columns.Select(j => record[j])).ToList();
        bool isCount = counts && (names.Length > 1 || (names[0] == 0 && body.Length == 1))
            && 20 * entries.Count(entry => entry.IsInteger) < entries.Count;
        return Math.Max(count, isCount ? Likely : 0);
    }

    private static bool IsWhole(Entry entry) => entry.Kind == EntryKind.Plain && double.IsInteger(entry.Value);

    private static bool IsYear(double value) => value is >= 1800 and <= 2100;

    private static bool AreEvenlySpaced(double[] values) => values.Length >= 3 && values[1] != values[0]
        && Enumerable.Range(2, values.Length - 2).All(i => Math.Abs((values[i] - values[i - 1]) / (values[1] - values[0]) - 1) < 1e-6);

    private Entry Cell(int column) => line[column - shift];

    private IEnumerable<double> ValuesBelow(int column) =>
        below.Select(record => record[column]).Where(entry => entry.IsNumber).Select(entry => entry.Value);

    private bool IsSummary() => SummaryRows.LabelOf(line) is { Length: > 3 } && line[0].IsWord && !Vocabulary.IsLabelName(line.Text(0));

    private bool IsOrdered()
    {
        int[] steps = [.. names.Zip(names.Skip(1), (left, right) => right.CompareTo(left))];
        bool mayFall = names.Length > 2 || names.All(IsYear);
        return steps is [] || (steps.Min() >= 0 && steps.Max() > 0) || (mayFall && steps.Max() < 0);
    }

    private bool AreWholeNumbersRare() =>
        columns.Aggregate(1.0, (chance, j) => chance * (below.Count(record => IsWhole(record[j])) + 0.5) / (below.Count + 1)) < MaxChance;

    // One year above whole numbers is no more than an outlier among them.
    private bool AreYears(bool isFar) => names.All(IsYear)
        && (names.Length > 1 || (isFar && !below.TrueForAll(record => IsWhole(record[columns[0]]))))
        && 10 * columns.Sum(j => ValuesBelow(j).Count(IsYear)) < below.Count * columns.Length;

    // Three numbers are often evenly spaced by chance, unless the data has many digits.
    private bool HasEvenSteps() => AreEvenlySpaced(names) && (names.Length > 3 || IsFar() || AreWholeNumbersRare())
        && columns.All(j => Cell(j).Kind == EntryKind.Plain || names.Length > 4)
        && !below.Exists(record => AreEvenlySpaced(Array.ConvertAll(columns, j => record[j].Value)));

    private bool IsFar() => 2 * columns.Count(j =>
    {
        double[] values = [.. ValuesBelow(j)];
        double value = Cell(j).Value;
        return values.Length >= MinRows && Math.Max(values.Min() - value, value - values.Max()) > values.Max() - values.Min();
    }) > columns.Length;

    private bool HasOddLabel()
    {
        bool hasRowNames = body.NumericColumns[0] > 0 || below.Zip(below.Skip(1)).All(rows => rows.First[0].Value < rows.Second[0].Value);
        bool hasEmptyCorner = Cell(0).IsEmpty && hasRowNames && below.TrueForAll(record => !record[0].IsEmpty);
        return hasEmptyCorner
            || body.NumericColumns.Any(j => Cell(j).IsWord && !Vocabulary.IsPlaceholder(line.Text(j - shift)))
            || body.LabelColumns.Any(j => Cell(j).IsWord && DiffersFromLabels(line.Text(j - shift), j));
    }

    private bool DiffersFromLabels(string word, int column)
    {
        string[] labels = [.. below.Select(record => record.Text(column)).Where(label => label != "")];
        if (labels.Contains(word))
        {
            return false;
        }

        bool lacksDigits = !word.Any(char.IsDigit) && labels.All(label => label.Any(char.IsDigit));
        bool lacksCapital = char.IsLower(word[0]) && labels.All(label => char.IsUpper(label[0]));
        return Vocabulary.IsLabelName(word) || (labels.Length >= MinRows && (lacksDigits || lacksCapital));
    }
}
