using OtGof.Models.Margins;
using OtGof.Randomness;

namespace OtGof.Models.Copulas;

/// <summary>Margins joined by a copula.</summary>
internal sealed class CopulaModel(string family, Copula copula, Margin[] margins, bool ofRanks)
    : IQuantileModel, ISelfScalingModel, IDensityModel
{
    public int Dimension => margins.Length;

    public Copula Copula => copula;

    public bool HasRankMargins => ofRanks;

    /// <summary>A sentence for each estimate that an artificial bound held back.</summary>
    public IEnumerable<string> BoundsReached => margins
        .Select((margin, column) => (Part: $"margin of column {column + 1}", margin.BoundReached))
        .Append((Part: "copula", copula.BoundReached))
        .Where(part => part.BoundReached is not null)
        .Select(part => $"In the {part.Part}: {part.BoundReached}");

    public IReadOnlyDictionary<string, object> Parameters
    {
        get
        {
            var parameters = new Dictionary<string, object> { ["family"] = family };
            foreach (var (name, value) in Dimension > 1 ? copula.Parameters : [])
            {
                parameters[name] = value;
            }

            parameters["margins"] = ofRanks ? CopulaFamily.Ranks : margins.Select(margin => (object)margin.Describe()).ToList();
            return parameters;
        }
    }

    public void Draw(RandomStream random, Sample into)
    {
        for (int i = 0; i < into.Rows; i++)
        {
            copula.Draw(random, into.Row(i));
            ApplyMargins(into.Row(i));
        }
    }

    public void ConditionalQuantiles(ReadOnlySpan<double> probabilities, Span<double> point)
    {
        copula.ConditionalScores(probabilities, point);
        ApplyMargins(point);
    }

    public double LogDensity(ReadOnlySpan<double> point)
    {
        double[] values = [.. point];
        return copula.LogDensity([.. margins.Zip(values, (margin, value) => margin.TailsAt(value))])
            + margins.Zip(values, (margin, value) => margin.LogDensity(value)).Sum();
    }

    public void Standardize(Sample points)
    {
        for (int j = 0; j < Dimension; j++)
        {
            double range = margins[j].InterquartileRange;
            if (!(range > 0))
            {
                throw new InputException($"The margin of column {j + 1} is so narrow that its quartiles are the same number.");
            }

            for (int i = 0; i < points.Rows; i++)
            {
                points[i, j] /= range;
            }
        }
    }

    private void ApplyMargins(Span<double> scores)
    {
        for (int j = 0; j < scores.Length; j++)
        {
            scores[j] = margins[j].ValueAtScore(scores[j]);
        }
    }
}
