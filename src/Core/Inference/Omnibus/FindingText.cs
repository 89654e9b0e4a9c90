namespace OtGof.Inference.Omnibus;

/// <summary>A diagnosis in a few sentences, the most important first.</summary>
internal sealed class FindingText(Diagnosis diagnosis)
{
    private const int MaxSentences = 4, MaxColumnSentences = 3, MaxNames = 4, OutlyingRows = 3;

    // A skewness of this size, by the L-moments of Hosking (1990), can hardly be seen.
    private const double SlightSkew = 0.04;

    private bool IsTwoSample => diagnosis.Run.Second is not null;

    private string Than => IsTwoSample ? "in the first sample than in the second" : "than the model allows";

    private string Other => IsTwoSample ? "the second sample" : "the model";

    public static IReadOnlyList<string> Of(Diagnosis diagnosis) => diagnosis.IsRejected ? new FindingText(diagnosis).Sentences() : [];

    public static string List(string[] names) => names.Length switch
    {
        1 => names[0],
        <= MaxNames => $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}",
        _ => $"{string.Join(", ", names.Take(MaxNames - 1))} and {names.Length - MaxNames + 1} more columns",
    };

    private static double Skewness(ReadOnlySpan<int> ascending, double[] values)
    {
        double scale = 0, skew = 0, centre = values[ascending[ascending.Length / 2]];
        for (int i = 0; i < ascending.Length; i++)
        {
            double share = (i + 0.5) / ascending.Length, value = values[ascending[i]] - centre;
            scale += value * ((2 * share) - 1);
            skew += value * ((6 * share * (share - 1)) + 1);
        }

        return skew / scale;
    }

    private List<string> Sentences()
    {
        var ofColumns = diagnosis.Findings.Where(finding => finding.Symptom.IsOfColumn)
            .GroupBy(Predicate, finding => Name(finding.Symptom.Column))
            .Select(names => $"{List([.. names])} {(names.Count() == 1 ? names.Key.Singular : names.Key.Plural)} {names.Key.Words}.");
        List<string> sentences = [.. ofColumns.Take(MaxColumnSentences)];
        int columnSentences = sentences.Count;
        var ofPairs = diagnosis.Findings.Where(finding => !finding.Symptom.IsOfColumn).Select(OfPair);
        sentences.AddRange(ofPairs.Concat(Unplaced()).Take(MaxSentences - columnSentences));
        if (columnSentences > 0 && sentences.Count > columnSentences && diagnosis.Setup.P > 1)
        {
            sentences.Add("The later findings may follow from those on single columns.");
        }

        return sentences is [] ? [NoFinding()] : sentences;
    }

    private string NoFinding() => diagnosis.CanTellPartsApart
        ? "No single fault stands out: several small departures add up."
        : "It takes more null replicates to say what is wrong.";

    private string Name(int column) => diagnosis.Run.Data.ColumnLabel(column);

    private (string Singular, string Plural, string Words) Predicate(Finding finding)
    {
        bool up = finding.Score > 0;
        return finding.Symptom.Fault switch
        {
            Fault.Shift => ("lies", "lie", $"{(up ? "higher" : "lower")} {Than}"),
            Fault.Spread => ("varies", "vary", $"{(up ? "more" : "less")} {Than}"),
            Fault.Skew => ("is", "are", Skew(finding.Symptom.Column, up)),
            Fault.Tails => ("has", "have", up ? $"heavier tails {Than}" : $"lighter tails, or a flatter or split peak, {Than}"),
            _ => ("has", "have", $"heaps or gaps that {Other} lacks"),
        };
    }

    // Against a skewed model, a column that bends to the left may merely be less skewed to the right.
    private string Skew(int column, bool toTheRight)
    {
        var scores = diagnosis.Scores;
        var rows = scores.Split(column);
        int sign = toTheRight ? 1 : -1;
        double own = sign * Skewness(rows[..scores.N], scores.Values[column]);
        double other = sign * Skewness(rows[scores.N..], scores.Values[column]);
        if (own <= 0 && other < -SlightSkew)
        {
            return $"less skewed to the {(toTheRight ? "left" : "right")} {(IsTwoSample ? Than : "than the model expects")}";
        }

        string skewed = $"skewed to the {(toTheRight ? "right" : "left")}";
        return other > SlightSkew || own <= 0 || IsTwoSample ? $"more {skewed} {Than}" : skewed;
    }

    private string OfPair(Finding finding)
    {
        bool up = finding.Score > 0;
        string first = Name(finding.Symptom.Column), second = Name(finding.Symptom.Other!.Value);
        return finding.Symptom.Fault switch
        {
            Fault.Correlation => $"{first} and {second} have a {(up ? "higher" : "lower")} rank correlation {Than}.",
            Fault.JointExtremes => $"{first} and {second} are extreme together {(up ? "more" : "less")} often {Than}.",
            Fault.Lopsided => $"{first} and {second} are {(up ? "high" : "low")} together more often, "
                + $"and {(up ? "low" : "high")} together less often, {Than}.",
            _ => $"{second} is {(up ? "higher" : "lower")} at both ends of {first} {Than}: their relation is curved.",
        };
    }

    // Parts that are significant, although no column or pair accounts for them.
    private IEnumerable<string> Unplaced()
    {
        var faults = diagnosis.Findings.Select(finding => finding.Symptom.Fault);
        bool tailsArePlaced = faults.Any(fault => fault is Fault.Tails or Fault.JointExtremes or Fault.Spread);
        var parts = diagnosis.Significant.Where(part => part is Part.HeavyTails or Part.LightTails ? !tailsArePlaced : !faults.Any());
        return parts.Where(part => part != Part.Joint || diagnosis.Significant.Count == 1).Select(OfPart).Distinct();
    }

    private string OfPart(Part part) => part switch
    {
        Part.Location when diagnosis.Setup.IsSimple => $"The columns' centres, taken together, differ from those of {Other}.",
        Part.Spread when diagnosis.Setup.IsSimple => $"The columns' spreads, taken together, differ from those of {Other}.",
        Part.Location or Part.Spread or Part.Shape => $"The columns' shapes, taken together, differ from those of {Other}.",
        Part.Correlation => $"The rank correlations, taken together, differ from those of {Other}.",
        Part.Skewness => $"The dependence among the columns is lopsided or curved, compared with {Other}.",
        Part.HeavyTails => $"More rows lie far from the centre {Than}, especially rows {List(Outlying())}.",
        Part.LightTails => $"Fewer rows lie far from the centre {(IsTwoSample ? Than : "than the model expects")}.",
        _ => $"The rows form clusters or leave gaps that {Other} lacks.",
    };

    private string[] Outlying()
    {
        var scores = diagnosis.Scores;
        int[] ascending = [.. scores.Split(scores.P)[..scores.N]];
        return [.. ascending.Reverse().Take(OutlyingRows).Select(row => $"{diagnosis.Run.Data.RowNumber(row)}")];
    }
}
