using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.VisualBasic.FileIO;
using OtGof.Reports;
using OtGof.Studies;

namespace OtGof.Tests.Reports;

/// <summary>Studies small enough to simulate in a moment, and the means to read their reports back.</summary>
internal static partial class SmallStudies
{
    public const string Power = """
        name = "small"
        seed = 7
        replicates = 40
        alpha = [0.05, 0.1]
        p = 2
        n = [8, 12, 16]
        [data]
        gauss = "normal(mean=0, cov=1)"
        heavy = "t(df=1, location=0, scale=1)"
        box = "uniform(min=-1, max=1)"
        [[tests]]
        m = [10, 20]
        a = [1, 2, "auto"]
        [[tests]]
        test = "mardia-skewness"
        """;

    public static StudyResults Finished { get; } = MonteCarlo.Run(Power);

    /// <summary>The results after each stored block is replaced, or dropped for null.</summary>
    public static StudyResults Altered(this StudyResults results, Func<ReplicateBlock, ReplicateBlock?> alter)
    {
        var blocks = results.Store.Blocks.Select(alter).OfType<ReplicateBlock>();
        return StudyResults.Of(results.Plan, blocks.Aggregate(ReplicateStore.Empty, (store, block) => store.Add(block)));
    }

    public static string File(StudyResults results, string name)
    {
        using var text = new StringWriter();
        StudyReport.FilesOf(results.Plan).Single(file => file.Name == name).Write(results, text);
        return text.ToString();
    }

    public static List<Dictionary<string, string>> Csv(StudyResults results, string name)
    {
        using var parser = new TextFieldParser(new StringReader(File(results, name))) { Delimiters = [","] };
        string[] heads = parser.ReadFields()!;
        List<Dictionary<string, string>> lines = [];
        while (parser.ReadFields() is { } fields)
        {
            Assert.Equal(heads.Length, fields.Length);
            lines.Add(heads.Zip(fields).ToDictionary());
        }

        return lines;
    }

    /// <summary>The body of a page, read by a strict parser that any stray markup would stop.</summary>
    public static XElement Body(string html) =>
        XElement.Parse(BodyElement().Match(html).Value.Replace("<details open>", "<details>").Replace("&nbsp;", " "));

    [GeneratedRegex("<body>.*</body>", RegexOptions.Singleline)]
    private static partial Regex BodyElement();
}
