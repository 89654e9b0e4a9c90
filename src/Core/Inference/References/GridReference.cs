using OtGof.Grids;
using OtGof.Models;
using OtGof.Models.Elliptical;
using OtGof.Numerics;

namespace OtGof.Inference.References;

/// <summary>
/// Evenly spread quantiles of a model. It remembers all that the next replicate can use again, and the samples it returns
/// are its own buffers, valid until the next call.
/// </summary>
internal sealed class GridReference(int count, int dimension)
{
    private Sample? spherical, halton, standard, points;
    private (double Probability, double Score)[]? radii;
    private RadialLaw? lawOfStandard;
    private IModel? modelOfPoints;

    /// <summary>The spherical grid, each point moved along its ray to the law's quantile at the point's radius.</summary>
    public Sample OfStandardMember(RadialLaw law)
    {
        spherical ??= Grid.Get(GridKind.Spherical, count, dimension).Points;
        radii ??= [.. Enumerable.Range(0, count).Select(i => RadialLaw.Length(spherical.Row(i))).Select(r => (r, NormalLaw.Quantile(r)))];
        standard ??= new Sample(count, dimension);
        if (law != lawOfStandard)
        {
            lawOfStandard = null;
            for (int i = 0; i < count; i++)
            {
                var (probability, score) = radii[i];
                double stretch = probability == 0 ? 0 : law.Quantile(probability, score) / probability;
                for (int j = 0; j < dimension; j++)
                {
                    standard[i, j] = stretch * spherical[i, j];
                }
            }

            lawOfStandard = law;
        }

        return standard;
    }

    public Sample Of(IModel model)
    {
        points ??= new Sample(count, dimension);
        if (!ReferenceEquals(model, modelOfPoints))
        {
            modelOfPoints = null;
            Fill(model, points);
            modelOfPoints = model;
        }

        return points;
    }

    private void Fill(IModel model, Sample into)
    {
        switch (model)
        {
            case EllipticalModel elliptical:
                elliptical.Stretch(OfStandardMember(elliptical.Radius), into);
                break;
            case IQuantileModel quantiles:
                halton ??= Halton.Points(count, dimension);
                for (int i = 0; i < count; i++)
                {
                    quantiles.ConditionalQuantiles(halton.Row(i), into.Row(i));
                }

                break;
            case MixtureModel mixture:
                FillByShares(mixture, into);
                break;
            default:
                throw new InputException("The model has only a sampler, so it has no grid reference. Use a random one.");
        }
    }

    // Each component fills its share of the rows with its own grid reference.
    private void FillByShares(MixtureModel mixture, Sample into)
    {
        double cumulative = 0;
        int filled = 0;
        foreach (var (weight, model) in mixture.Parts)
        {
            cumulative += weight;
            int end = (int)Math.Round(cumulative * count);
            if (end > filled)
            {
                new GridReference(end - filled, dimension).Of(model).Values.CopyTo(into.Values[(filled * dimension)..]);
                filled = end;
            }
        }
    }
}
