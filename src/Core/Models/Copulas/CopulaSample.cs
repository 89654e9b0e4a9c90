using OtGof.Models.Margins;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>The points u of the unit cube that a copula is fitted to: data through its margins, or 1 − u if reflected.</summary>
internal readonly record struct CopulaSample(Sample Data, Margin[] Margins, bool IsReflected)
{
    public int Rows => Data.Rows;

    public int Dimension => Data.Dimension;

    public int Length => Rows * Dimension;

    /// <summary>Writes the normal scores, row by row.</summary>
    public void Scores(Span<double> into)
    {
        double sign = IsReflected ? -1 : 1;
        Transform((margin, value) => sign * margin.Score(value), into);
    }

    /// <summary>Writes a function of each u, row by row.</summary>
    public void Map(Func<Tails, double> coordinate, Span<double> into)
    {
        bool reflected = IsReflected;
        Transform((margin, value) => coordinate(reflected ? margin.TailsAt(value).Reflected : margin.TailsAt(value)), into);
    }

    private void Transform(Func<Margin, double, double> transform, Span<double> into)
    {
        var values = Data.Values;
        for (int i = 0; i < values.Length; i++)
        {
            int column = i % Margins.Length;
            into[i] = transform(Margins[column], values[i]);
            if (!(Math.Abs(into[i]) < 1e100))
            {
                throw new FitException($"A value in column {column + 1} is too far outside its margin to compute with.");
            }
        }
    }
}
