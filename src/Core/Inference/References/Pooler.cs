using OtGof.Models;
using OtGof.Models.Copulas;
using OtGof.Models.Elliptical;
using OtGof.Randomness;

namespace OtGof.Inference.References;

/// <summary>Puts data beside m rows that stand for the model, ready for the transport. Holds buffers: one for each thread.</summary>
internal sealed class Pooler(int m, ReferenceKind reference, bool standardize)
{
    private GridReference? grid;
    private Sample? drawn;

    /// <summary>The stream of a replicate's random reference.</summary>
    public static RandomStream Stream(StreamKey replicate, int repeat = 0) => replicate.With("reference").With(repeat).Open();

    /// <summary>Fills <paramref name="pooled"/> with the n data rows, then the m reference rows.</summary>
    public void Pool(Sample data, IModel model, RandomStream random, Sample pooled)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(pooled.Rows, data.Rows + m);
        var referenceRows = pooled.Values[data.Values.Length..];
        if (standardize && model is EllipticalModel elliptical)
        {
            // Mapping the model's own reference back would leave a rotation that depends on the units.
            elliptical.Standardize(data, pooled);
            OfStandardMember(elliptical, random).Values.CopyTo(referenceRows);
            return;
        }

        data.Values.CopyTo(pooled.Values);
        Of(model, random).Values.CopyTo(referenceRows);
        if (standardize && model is ISelfScalingModel scaling)
        {
            scaling.Standardize(pooled);
        }
        else if (standardize)
        {
            Standardization.ByPooledSpread(pooled);
        }
    }

    /// <summary>The reference rows that <see cref="Pool"/> builds from an equal stream, in the units of the data.</summary>
    public Sample ReferenceInDataUnits(Sample data, IModel model, RandomStream random)
    {
        var rows = new Sample(m, data.Dimension) { ColumnNames = data.ColumnNames };
        if (standardize && model is EllipticalModel elliptical)
        {
            elliptical.Unstandardize(OfStandardMember(elliptical, random), rows);
        }
        else
        {
            Of(model, random).Values.CopyTo(rows.Values);
        }

        return rows;
    }

    private Sample Of(IModel model, RandomStream random)
    {
        var rows = Build(model, random);
        if (model is CopulaModel { HasRankMargins: true })
        {
            PseudoObservations.Fill(rows, rows.Values);
        }

        return rows;
    }

    private Sample Build(IModel model, RandomStream random)
    {
        if (reference == ReferenceKind.Grid)
        {
            return (grid ??= new(m, model.Dimension)).Of(model);
        }

        model.Draw(random, drawn ??= new(m, model.Dimension));
        return drawn;
    }

    private Sample OfStandardMember(EllipticalModel model, RandomStream random)
    {
        if (reference == ReferenceKind.Grid)
        {
            return (grid ??= new(m, model.Dimension)).OfStandardMember(model.Radius);
        }

        drawn ??= new(m, model.Dimension);
        for (int i = 0; i < m; i++)
        {
            model.Radius.Draw(random, drawn.Row(i));
        }

        return drawn;
    }
}
