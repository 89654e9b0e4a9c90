using System.Globalization;
using OtGof.Randomness;

namespace OtGof.Tests.Tables;

/// <summary>A table as a person might keep it, with the truth about each of its lines.</summary>
internal sealed class GeneratedFile
{
    private readonly RandomStream random;
    private readonly List<string> lines = [];
    private readonly string separator, lineEnd;
    private readonly bool hasLabels;
    private readonly int width;

    public GeneratedFile(RandomStream random)
    {
        this.random = random;
        separator = Any(",", ";", "\t");
        lineEnd = Any("\n", "\r\n");
        hasLabels = Any(true, false);
        width = Any(1, 2, 2, 3, 5);
        StrayWord = Any<string?>(null, null, "ND", "<0.5", "?", "not measured");
        AddTop();
        AddRows();
    }

    public string Text => string.Concat(lines.Select(line => line + lineEnd));

    public int LineCount => lines.Count;

    public int? HeaderLine { get; private set; }

    /// <summary>The header has numbers that could be a row's.</summary>
    public bool HeaderResemblesData { get; private set; }

    public string? StrayWord { get; }

    /// <summary>The complete rows, by their lines.</summary>
    public Dictionary<int, double[]> DataLines { get; } = [];

    private static string Written(double value) => value.ToString(CultureInfo.InvariantCulture);

    private T Any<T>(params T[] choices) => choices[random.NextIndex(choices.Length)];

    private bool OneIn(int cases) => random.NextIndex(cases) == 0;

    private void Add(string label, Func<int, string> field)
    {
        var fields = Enumerable.Range(0, width).Select(field);
        lines.Add(string.Join(separator, hasLabels ? fields.Prepend(label) : fields));
    }

    private void AddClutter(int oneIn)
    {
        while (OneIn(oneIn))
        {
            lines.Add(Any("", "", "# checked on 3 May", string.Join(separator, new string[hasLabels ? width + 1 : width])));
        }
    }

    private void AddTop()
    {
        AddClutter(5);
        if (OneIn(3))
        {
            lines.Add(Any("A survey of plots", "Table 2: yields by plot"));
            AddClutter(2);
        }

        var (name, mayBeData) = Any<(Func<int, string>? Name, bool MayBeData)>(
            (null, false),
            (j => $"v{j}", false),
            (j => $"leg length {j + 1}", false),
            (j => $"\"{1990 + (10 * j)}\"", false),
            (j => $"{2000 + (5 * j)}", false),
            (j => $"{30 * (j + 1)}", width < 3 && !hasLabels));
        if (name is null)
        {
            return;
        }

        Add(Any("", "subject", "Country"), name);
        HeaderLine = lines.Count;
        HeaderResemblesData = mayBeData;
        if (OneIn(4))
        {
            Add("", Any<Func<int, string>>(_ => "(kg)", _ => "mg/l", j => j % 2 == 0 ? "[m]" : "[s]"));
        }
    }

    private void AddRows()
    {
        int digits = Any(1, 2, 4);
        double centre = Any(0, 50, 500);
        int rows = Any(12, 30), strayRow = StrayWord is null ? -1 : Any(0, 0, 1, rows - 1, random.NextIndex(rows));
        var all = new List<double[]>();
        for (int row = 0; row < rows; row++)
        {
            AddClutter(20);
            double[] values = [.. Enumerable.Range(0, width).Select(_ => Math.Round(centre + (10 * random.NextNormal()), digits))];
            int strayColumn = Any(-1, random.NextIndex(width));
            Add($"S{row + 1}", j => row == strayRow && (strayColumn < 0 || j == strayColumn) ? StrayWord! : Written(values[j]));
            if (row != strayRow)
            {
                DataLines[lines.Count] = values;
                all.Add(values);
            }

            if (hasLabels && all.Count > 1 && OneIn(row == rows - 1 ? 4 : 100))
            {
                Add(Any("Mean", "average"), j => Written(Math.Round(all.Average(other => other[j]), digits)));
                Add(Any("Total", "Subtotal", "max"), j => Written(Math.Round(all.Sum(other => other[j]), digits)));
            }
        }

        AddClutter(4);
    }
}
