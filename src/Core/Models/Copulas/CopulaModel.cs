using OtGof.Models.Margins;
using OtGof.Randomness;

namespace OtGof.Models.Copulas;

/// <summary>Margins joined by a copula.</summary>
internal sealed class CopulaModel(string family, Copula copula, Margin[] margins) : IQuantileModel, ISelfScalingModel
{
    public int Dimension => margins.Length;

    public IReadOnlyDictionary<string, object> Parameters
    {
        get
        {
            var parameters = new Dictionary<string, object> { ["family"] = family };
            if (Dimension > 1)
            {
                parameters[copula.Parameter.Name] = copula.Parameter.Value;
            }

            parameters["margins"] = margins.Select(margin => (object)margin.Describe()).ToList();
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
            scores[j] = margins[j].Quantile(scores[j]);
        }
    }
}
