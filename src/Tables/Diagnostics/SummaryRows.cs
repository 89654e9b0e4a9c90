using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;

namespace OtGof.Tables.Diagnostics;

/// <summary>Notices a spreadsheet's rows of totals, means and the like, which would be tested as observations.</summary>
internal static partial class SummaryRows
{
    // Among a few small whole numbers, the last is the sum of the others by chance.
    private const int MinRows = 5;
    private const int MaxUnlabelled = 3, LongestLabel = 40, MaxDecimals = 9;
    private const double Rounding = 1e-9, MaxChance = 1e-4;

    /// <summary>A word in the record that may announce a summary.</summary>
    public static string? LabelOf(Record record)
    {
        for (int field = 0; field < record.Length; field++)
        {
            if (record[field].IsWord && record.Text(field) is { Length: <= LongestLabel } text
                && (PlainLabel().IsMatch(text) || ShortLabel().IsMatch(text)))
            {
                return text;
            }
        }

        return null;
    }

    /// <param name="data">The rows that are used.</param>
    /// <param name="labels">What <see cref="LabelOf"/> found, by the row's number.</param>
    public static IEnumerable<string> Warnings(Sample data, IReadOnlyDictionary<int, string> labels)
    {
        if (data.Rows < MinRows)
        {
            return [];
        }

        int last = data.Rows - 1;
        var rows = Labelled(data, labels) is [_, ..] labelled ? labelled : Unlabelled(data);
        if (rows.All(row => row == last) && IsTotal(data))
        {
            int end = data.RowNumber(last - 1);
            return [$"Row {data.RowNumber(last)} is the sum of the rows above it. If it is a total, end --rows at {end}."];
        }

        if (rows is [])
        {
            return [];
        }

        string Name(int number) => labels.TryGetValue(number, out string? label) ? $"{number} ({label})" : $"{number}";
        string names = Abridged.List([.. rows.Select(data.RowNumber).Select(Name)]);
        int[] others = [.. Enumerable.Range(0, data.Rows).Except(rows)];
        string advice = others[^1] - others[0] + 1 == others.Length
            ? $"add --rows {data.RowNumber(others[0])}:{data.RowNumber(others[^1])}"
            : $"remove {(rows.Count == 1 ? "it" : "them")} from the file";
        return rows.Count == 1
            ? [$"Row {names} looks like a summary of other rows, but is used as data. If it is one, {advice}."]
            : [$"Rows {names} look like summaries of other rows, but are used as data. If they are, {advice}."];
    }

    private static List<int> Labelled(Sample data, IReadOnlyDictionary<int, string> labels)
    {
        var byLabel = Enumerable.Range(0, data.Rows).ToLookup(row => labels.ContainsKey(data.RowNumber(row)));
        int[] candidates = [.. byLabel[true]];

        // Where half of the rows have such labels, they are the levels of a factor.
        if (candidates is [] || 2 * candidates.Length >= data.Rows)
        {
            return [];
        }

        // "SD" may be South Dakota, and "Max" a name. Such a row needs the numbers to agree, or a summary next to it.
        var summaries = Summaries(data, [.. byLabel[false]]);
        bool isTail = candidates[0] + candidates.Length == data.Rows;
        bool IsCertain(int row) => PlainLabel().IsMatch(labels[data.RowNumber(row)]) || (isTail && Matches(data, row, summaries));
        var runs = candidates.Index().GroupBy(candidate => candidate.Item - candidate.Index, candidate => candidate.Item);
        int[] found = [.. runs.Where(run => run.Any(IsCertain)).SelectMany(run => run)];

        // Nor is "average" a summary where it is one grade among others, all over the table.
        bool isGrade = !isTail && found.Length > MaxUnlabelled && found.All(row => Grade().IsMatch(labels[data.RowNumber(row)]));
        return isGrade ? [] : [.. found];
    }

    private static List<int> Unlabelled(Sample data)
    {
        for (int count = Math.Min(MaxUnlabelled, data.Rows - MinRows); count > 0; count--)
        {
            int[] rows = [.. Enumerable.Range(data.Rows - count, count)];
            var summaries = Summaries(data, [.. Enumerable.Range(0, data.Rows - count)]);
            double Chance(int row) => Enumerable.Range(0, data.Dimension)
                .Aggregate(1.0, (product, j) => product * Math.Min(1, LastDigit(data[row, j]) / summaries[j].Deviation));
            bool IsMoment(int row) => Chance(row) < MaxChance && Matches(data, row, summaries, momentsOnly: true);
            if (Array.TrueForAll(rows, IsMoment))
            {
                return [.. rows];
            }
        }

        return [];
    }

    private static bool IsTotal(Sample data) => Enumerable.Range(0, data.Dimension).All(column =>
    {
        double sum = Enumerable.Range(0, data.Rows - 1).Sum(row => data[row, column]);
        return sum != 0 && Math.Abs(sum - data[data.Rows - 1, column]) <= Rounding * Math.Abs(sum);
    });

    private static Summary[] Summaries(Sample data, int[] rows) => [.. Enumerable.Range(0, data.Dimension).Select(column =>
    {
        double[] values = Array.ConvertAll(rows, row => data[row, column]);
        double deviation = ArrayStatistics.StandardDeviation(values);
        return new Summary(deviation, [values.Sum(), values.Average(), deviation, values.Min(), values.Max()]);
    })];

    /// <summary>Whether one and the same statistic gives the row's value in every column, as far as its digits go.</summary>
    private static bool Matches(Sample data, int row, Summary[] summaries, bool momentsOnly = false)
    {
        bool Agrees(double value, double statistic) => Math.Abs(value - statistic) <= 0.51 * LastDigit(value);
        return Enumerable.Range(0, momentsOnly ? Summary.Moments : summaries[0].Statistics.Length)
            .Any(k => Enumerable.Range(0, data.Dimension).All(j => Agrees(data[row, j], summaries[j].Statistics[k])));
    }

    private static double LastDigit(double value) =>
        Math.Pow(10, -Enumerable.Range(0, MaxDecimals).FirstOrDefault(digits => Math.Round(value, digits) == value, MaxDecimals));

    [GeneratedRegex(
        @"^(((grand|overall|column|group) )?((sub-?)?totals?|sums?|means?|averages?|avg|median|variance|minimum|maximum"
        + @"|st(d|andard)?[._ ]*(dev(iation)?|err(or)?)|std|summe|gesamt|insgesamt|mittelwert|durchschnitt|moyenne|écart.type|promedio"
        + @"|totale|totaal|gemiddelde|celkem|součet|průměr|razem|итого|всего|среднее|合计|合計|平均)( ?\(.*\))?[.:]?"
        + @"|.+ (sub)?total|(sub)?total (of|for|all) .+)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex PlainLabel();

    [GeneratedRegex(
        @"^(s\.?d|s\.?e|sem|var|cv|min|max|n|count|range|iqr|q[13]|all|overall|media|total .+)[.:]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex ShortLabel();

    [GeneratedRegex("^(average|minimum|maximum|median)$", RegexOptions.IgnoreCase)]
    private static partial Regex Grade();

    /// <summary>One column's statistics: first the sum, the mean and the standard deviation, then the extremes.</summary>
    private sealed record Summary(double Deviation, double[] Statistics)
    {
        public const int Moments = 3;
    }
}
