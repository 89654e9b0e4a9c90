using System.Globalization;
using System.Text.RegularExpressions;

namespace OtGof.Tables.Diagnostics;

/// <summary>Notices values such as -999 and 9999 that stand apart from their column, as codes for a missing value do.</summary>
internal static partial class LikelyCodes
{
    private const int MinOthers = 3, MaxCodes = 4;

    public static bool LooksLikeCode(double value) => Code().IsMatch(Text(value));

    public static IEnumerable<string> Warnings(Sample data)
    {
        var columns = Enumerable.Range(0, data.Dimension);
        var suspects = columns.SelectMany(column => In(data.Column(column)).Select(code => (Code: code, Column: column)));
        foreach (var found in suspects.GroupBy(suspect => suspect.Code, suspect => suspect.Column))
        {
            double code = found.Key;
            int[] rows = [.. Enumerable.Range(0, data.Rows).Where(row => found.Any(column => data[row, column] == code))];

            // Where the same number is an ordinary value of another column, the advice must spare that one.
            bool isOrdinaryElsewhere = columns.Except(found).Any(column => data.Column(column).Contains(code));
            string[] names = [.. found.Select(data.ColumnName)];
            string option = isOrdinaryElsewhere ? $"'{string.Join(',', names.Select(name => $"{name}={Text(code)}"))}'" : Text(code);
            yield return $"{Text(code)} in {(names.Length == 1 ? "column" : "columns")} {Abridged.List(names)} "
                + $"({(rows.Length == 1 ? "row" : "rows")} {Abridged.List([.. rows.Select(data.RowNumber)])}) looks like a code for a "
                + $"missing value, but is used as a number. If it is a code, add --missing {option}.";
        }
    }

    /// <summary>The likely codes among a column's values.</summary>
    public static IEnumerable<double> In(double[] values)
    {
        double[] others = values;
        var codes = new List<double>();
        while (codes.Count < MaxCodes && others.Length > 0)
        {
            double[] ends = Array.FindAll([others.Min(), others.Max()], LooksLikeCode);
            if (ends is [])
            {
                break;
            }

            codes.AddRange(ends.Distinct());
            others = Array.FindAll(others, value => !ends.Contains(value));
        }

        if (codes is [] || others.Length < MinOthers)
        {
            return [];
        }

        double min = others.Min(), max = others.Max();
        bool IsFar(double code) => Math.Max(min - code, code - max) > (Math.Abs(code) < 100 ? 1 : 0.5) * (max - min);
        return codes.Where(code => IsFar(code) || (code <= -99 && min >= 0));
    }

    // A file of single precision holds -99.9 only nearly.
    private static string Text(double value) => (float)value == value && !double.IsInteger(value)
        ? ((float)value).ToString(CultureInfo.InvariantCulture)
        : value.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(-?9{2,}(\.9+)?|-?9+[78]|-?8{3,}|-?7{3,}|-(9|88|77)|-9\.9+|-999\.25|-3276[78])$")]
    private static partial Regex Code();
}
