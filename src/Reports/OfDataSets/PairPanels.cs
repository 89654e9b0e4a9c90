using OtGof.Inference.Omnibus;
using OtGof.Randomness;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;

namespace OtGof.Reports.OfDataSets;

/// <summary>A pair of columns in the data, beside as many rows of its reference.</summary>
internal sealed class PairPanels(Diagnosis diagnosis, bool isTwoSample)
{
    private const double Side = 220;
    private readonly PooledScores scores = diagnosis.Scores;

    public IReadOnlyList<LegendKey> Legend => [new(DataName, PenOf(isData: true)), new(ReferenceName, PenOf(isData: false))];

    private string DataName => isTwoSample ? "first sample" : "data";

    private string ReferenceName => isTwoSample ? "second sample" : "model";

    public IEnumerable<Panel> Of(Symptom pair)
    {
        double[] x = ScoresOf(pair.Column), y = ScoresOf(pair.Other!.Value);
        var random = RandomStream.FromSeed(0);
        int[] data = PooledView.Some(0, scores.N, PooledView.MaxPointsDrawn, random);
        int[] reference = PooledView.Some(scores.N, scores.M, isTwoSample ? PooledView.MaxPointsDrawn : data.Length, random);
        double reach = data.Concat(reference).Max(row => Math.Max(Math.Abs(x[row]), Math.Abs(y[row])));
        Scale ScaleOf(int column) => Scale.Covering(diagnosis.Run.Data.ColumnLabel(column), -reach, reach);
        Panel Scatter(Phrase title, int[] rows, bool isData)
        {
            var panel = new Panel(title, default, ScaleOf(pair.Column), ScaleOf(pair.Other.Value), Side, Side);
            panel.Points(rows.Select(row => (x[row], y[row])), PenOf(isData));
            return panel;
        }

        return [Scatter($"The {DataName}", data, isData: true), Scatter($"The {ReferenceName}", reference, isData: false)];
    }

    private Pen PenOf(bool isData) => new(isData ? Palette.Ink : Palette.Blue, Marker.Circle, Size: scores.N > 600 ? 1.2 : 1.8);

    private double[] ScoresOf(int column)
    {
        var own = new double[scores.N + scores.M];
        scores.ScoreSeparately(column, own);
        return own;
    }
}
