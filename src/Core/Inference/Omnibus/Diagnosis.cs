using MathNet.Numerics.Statistics;
using OtGof.Inference.NullLaws;

namespace OtGof.Inference.Omnibus;

/// <summary>A symptom that stands out, by so many standard deviations of its null replicates. The sign is its direction.</summary>
internal readonly record struct Finding(Symptom Symptom, double Score);

/// <summary>
/// What the omnibus test found. A part counts only if it stays significant after allowing for the number of parts, and a symptom
/// only if it does among all those of columns, or of pairs. Both adjustments take the most extreme value of each null replicate
/// (Westfall and Young, 1993).
/// </summary>
internal sealed class Diagnosis
{
    private readonly Part[] asked;
    private readonly double[][] nullDetails;
    private readonly (double Mean, double Deviation)[] nullMoments;
    private readonly HashSet<Symptom> fitted;
    private readonly double alpha;

    public Diagnosis(TestRun run, double alpha, bool isRejected)
    {
        Run = run;
        this.alpha = alpha;
        asked = OmnibusTest.PartsOf(Setup);
        Layout = new(Setup.N, Setup.P);
        nullDetails = [.. run.Simulation!.Details];
        nullMoments = [.. Layout.Symptoms.Select((_, i) => nullDetails.Select(row => row[i]).MeanStandardDeviation())];

        double[] observed = run.Observed[..asked.Length];
        double[][] columns = [.. asked.Select((_, i) => Array.ConvertAll(run.Simulation.Rows, row => row[i]))];
        var ranks = new NullRanks(columns);
        int[] own = ranks.OfObserved(observed);
        double[] smallest = ranks.Map(pooled => pooled.Min(), observed);
        Parts = [.. asked.Select((part, i) => new TestPart(Spelling.Of(part), observed[i], own[i] / (ranks.Count + 1.0)))];
        Significant = [.. asked.Where((_, i) => isRejected && IsRare(smallest.Count(rank => rank <= own[i]), ranks.Count))];
        Misfit = MisfitOf(part => Array.IndexOf(asked, part) is >= 0 and var i ? Excess(part, observed[i], columns[i]) : 0);
        IsRejected = isRejected;

        Finding[] all = [.. Layout.Symptoms.Select((symptom, i) => new Finding(symptom, Score(run.Observed[asked.Length + i], i)))];
        Ranked = [.. all.Where(finding => IsAsked(finding.Symptom)).OrderByDescending(Strength)];
        fitted = [.. Layout.Symptoms.Where((_, i) => IsFitted(i))];
        Finding[] ofColumns = FaultyColumns();
        Findings = [.. ofColumns, .. StandingOut(ofColumns: false, symptom => !IsSideEffect(symptom, ofColumns))];
    }

    public TestRun Run { get; }

    public TestSetup Setup => Run.Design.Setup;

    public DetailLayout Layout { get; }

    public bool IsRejected { get; }

    public IReadOnlyList<TestPart> Parts { get; }

    public IReadOnlyList<Part> Significant { get; }

    /// <summary>The strongest symptom of each faulty column, then of each faulty pair, the strongest first.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>All symptoms, significant or not, the strongest first.</summary>
    public IReadOnlyList<Finding> Ranked { get; }

    public double Misfit { get; }

    /// <summary>Whether there are enough null replicates for the smallest p-value to be significant among all parts.</summary>
    public bool CanTellPartsApart => IsRare(asked.Length, Run.Simulation!.Rows.Length);

    /// <summary>The data pooled with its reference.</summary>
    public PooledScores Scores => field ??= Pool();

    /// <summary>The gaps that the null replicates have at one point of a column's Q–Q plot, or of the radii's.</summary>
    public IEnumerable<double> NullGaps(int column, int point) => nullDetails.Select(row => row[Layout.Band(column).Start.Value + point]);

    private static double Strength(Finding finding) =>
        finding.Symptom.Fault == Fault.Shape ? finding.Score : Math.Abs(finding.Score);

    // A squared part estimates its value in the population plus its mean under the null.
    private static double Excess(Part part, double observed, double[] nulls) => part == Part.HeavyTails
        ? Math.Pow(observed - nulls.Mean(), 2) - nulls.PopulationVariance()
        : observed - nulls.Mean();

    // Each of the three estimates, from below, the χ² divergence of the data from the model, which for a small shift of one
    // normal column is the square of that shift. The divisors are the variances of Hermite's polynomials.
    private double MisfitOf(Func<Part, double> excess)
    {
        double p = Setup.P;
        double moments = excess(Part.Location) + ((excess(Part.Spread) + excess(Part.Correlation)) / 2) + (excess(Part.Skewness) / 6)
            + (excess(Part.HeavyTails) / (8 * p * (p + 2)));
        double shapes = 3 * excess(Part.Shape);
        double kernel = excess(Part.Joint) / (4 / p * Math.Pow(1 + (8 / p), (-p / 2) - 1));
        return Math.Sqrt(Math.Max(Math.Max(0, moments), Math.Max(shapes, kernel)));
    }

    private bool IsRare(int reaching, int count) => (1 + reaching) / (count + 1.0) <= alpha;

    private double Score(double value, int symptom) =>
        nullMoments[symptom].Deviation > 1e-12 ? (value - nullMoments[symptom].Mean) / nullMoments[symptom].Deviation : 0;

    // A fitted mean or variance is right by construction. Its scores still shift when the column has the wrong shape, but under the
    // null they vary far less than those of a given model, and that tells the two apart for any family.
    private bool IsFitted(int index)
    {
        var symptom = Layout.Symptoms[index];
        if (symptom.Fault is not (Fault.Shift or Fault.Spread) || Setup.IsSimple)
        {
            return false;
        }

        double ofOneRow = symptom.Fault == Fault.Shift ? 1 : 0.5;
        double ofReference = Setup.Settings.Reference == ReferenceKind.Random ? ofOneRow / Setup.Settings.M!.Value : 0;
        return Math.Pow(nullMoments[index].Deviation, 2) - ofReference < 0.6 * ofOneRow / Setup.N;
    }

    private bool IsAsked(Symptom symptom) => !symptom.IsOfColumn || !OmnibusTest.IsOfCopula(Setup);

    private Finding Named(Finding evidence) => evidence.Symptom.IsOfColumn
        ? ColumnFaults.Name([.. Ranked.Where(finding => finding.Symptom.Place == evidence.Symptom.Place)], fitted.Contains, Scores)
        : evidence;

    // A part that sums over the columns may be significant although none of them is by itself. The worst one is then named.
    private Finding[] FaultyColumns()
    {
        Finding[] standingOut = [.. StandingOut(ofColumns: true, _ => true)];
        return standingOut is [] && Significant.Contains(Part.Shape)
            ? [Named(Ranked.First(finding => finding.Symptom.IsOfColumn))]
            : standingOut;
    }

    // A fitted correlation is right by construction, and differs on ranks only because a column has the wrong shape.
    private bool IsSideEffect(Symptom ofPair, Finding[] ofColumns) => ofPair.Fault == Fault.Correlation && !Setup.IsSimple
        && ofColumns.Any(finding => finding.Symptom.Column == ofPair.Column || finding.Symptom.Column == ofPair.Other);

    // Every part feels a faulty column.
    private bool IsSeen(Fault fault) => fault switch
    {
        Fault.Correlation => Significant.Any(part => part is Part.Correlation or Part.Joint),
        Fault.JointExtremes => Significant.Any(part => part is Part.HeavyTails or Part.LightTails or Part.Joint),
        Fault.Lopsided or Fault.Curved => Significant.Any(part => part is Part.Skewness or Part.Joint),
        _ => IsRejected,
    };

    private IEnumerable<Finding> StandingOut(bool ofColumns, Predicate<Symptom> counts)
    {
        var symptoms = Layout.Symptoms;
        int[] family = [.. Enumerable.Range(0, symptoms.Count).Where(i => symptoms[i].IsOfColumn == ofColumns && IsAsked(symptoms[i]))];
        if (family is [])
        {
            return [];
        }

        double[] strongest = Array.ConvertAll(nullDetails, row => family.Max(i => Strength(new(symptoms[i], Score(row[i], i)))));
        return Ranked
            .Where(finding => finding.Symptom.IsOfColumn == ofColumns && IsSeen(finding.Symptom.Fault) && counts(finding.Symptom))
            .TakeWhile(finding => IsRare(strongest.Count(strength => strength >= Strength(finding)), strongest.Length))
            .DistinctBy(finding => finding.Symptom.Place)
            .Select(Named);
    }

    private PooledScores Pool()
    {
        var scores = new PooledScores(new(Setup.N, Setup.Settings.M!.Value), Setup.P);
        scores.Set(Run.Data, OmnibusTest.ReferenceOf(Run), OmnibusTest.IsOfCopula(Setup));
        scores.SortRadii();
        return scores;
    }
}
