using OtGof.Inference;
using OtGof.Inference.Omnibus;
using OtGof.Reports.Pages;
using OtGof.Reports.Plotting;
using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;

namespace OtGof.Reports.OfDataSets;

/// <summary>What the page says about one omnibus test: its findings, a picture of each, and its parts.</summary>
internal sealed class CheckSection(TestResult result, Diagnosis diagnosis)
{
    private const int MaxColumnsShown = 5, UsualColumnsShown = 2, MaxPairsShown = 3;

    private string Other => result.IsTwoSample ? "the second sample" : "the model";

    public Markup ToHtml()
    {
        var findings = Markup.Each(result.Findings, finding => $"<li>{(Phrase)finding}</li>\n");
        var transport = new FitSection(result, result.Diagnostics!.Value).Picture(maxPairs: 1, withNull: false);
        var details = Page.Folded("Parts, parameters and settings", $"{PartsTable()}{Page.Facts(FitFacts.Of(result))}", open: false);
        return $"""
            {Page.Paragraph(Verdict())}{Markup.If(!findings.IsEmpty, $"<ul>\n{findings}</ul>\n")}
            <h3>Columns and tails</h3>
            {ColumnsFigure().ToHtml()}{PairsFigure()}
            <h3>Where the {(result.IsTwoSample ? "first sample" : "data")} is too dense</h3>
            {transport}{details}
            """;
    }

    private Phrase Verdict() => FitSection.Verdict(result) + (result.Rejects
        ? $" The misfit is {Misfits.Describe(result.Misfit!.Value)}."
        : " Chance alone can explain what the pictures show.");

    private Figure ColumnsFigure()
    {
        var panels = new QuantilePanels(diagnosis, result.IsTwoSample);
        int[] ranked = [.. Places(ofColumns: true).Select(symptom => symptom.Column)];
        int faulty = diagnosis.Findings.Count(finding => finding.Symptom.IsOfColumn);
        int count = ranked.Length <= MaxColumnsShown ? ranked.Length : Math.Clamp(faulty, UsualColumnsShown, MaxColumnsShown);
        Phrase[] caption =
        [
            $"Each point sets a sorted value against the same quantile of {Other}.",
            "At any one place, 95% of the null replicates stay within the band.",
            "A row's radius is its distance from the centre in whitened normal scores; the rows farthest out are numbered.",
            count < ranked.Length ? $"These are the {count} of the {ranked.Length} columns that differ most." : default,
        ];
        IEnumerable<Panel> Panels() => [.. ranked.Take(count).Select(panels.OfColumn), panels.OfRadii()];
        return new("columns", result.Model, Phrase.Join(" ", caption), panels.Legend, Panels);
    }

    private Markup PairsFigure()
    {
        int faulty = diagnosis.Findings.Count(finding => !finding.Symptom.IsOfColumn);
        Symptom[] pairs = [.. Places(ofColumns: false).Take(Math.Clamp(faulty, 1, MaxPairsShown))];
        if (pairs is [])
        {
            return Markup.Empty;
        }

        var panels = new PairPanels(diagnosis, result.IsTwoSample);
        string these = pairs.Length == 1 ? "This pair of columns differs" : "These pairs of columns differ";
        Phrase caption = "Each sample is drawn in the normal scores of its own ranks, which leaves only the dependence."
            + (result.P == 2 ? "" : $" {these} most from {Other}.");
        var figure = new Figure("pairs", result.Model, caption, panels.Legend, () => pairs.SelectMany(panels.Of)) { Columns = 2 };
        return $"<h3>Dependence</h3>\n{figure.ToHtml()}";
    }

    // Each column or pair once, with its strongest symptom: first those that were found faulty.
    private IEnumerable<Symptom> Places(bool ofColumns) => diagnosis.Findings.Concat(diagnosis.Ranked)
        .Select(finding => finding.Symptom)
        .Where(symptom => symptom.IsOfColumn == ofColumns)
        .DistinctBy(symptom => symptom.Place);

    private Markup PartsTable()
    {
        Markup[] Line(TestPart part) =>
        [
            Markup.Of(part.Name),
            Markup.Of(Numbers.Significant(part.Statistic)),
            Markup.Of(Numbers.Significant(part.PValue, 3)),
            Markup.Of(diagnosis.Significant.Any(significant => Spelling.Of(significant) == part.Name) ? "yes" : "no"),
        ];
        return HtmlTable.OfText("Parts", ["part", "statistic", "p-value", "significant among all parts"], result.Parts.Select(Line));
    }
}
