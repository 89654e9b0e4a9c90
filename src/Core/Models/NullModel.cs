using OtGof.Models.Syntax;

namespace OtGof.Models;

/// <summary>A resolved spelling: a family in a known dimension, with some parameters given and the rest fitted. Thread-safe.</summary>
internal abstract class NullModel(Arguments arguments)
{
    public int Dimension => arguments.Dimension;

    /// <summary>The one spelling of this model. Random streams and stored results are keyed by it, so it may never change.</summary>
    public string Canonical => field ??= Form.ToString();

    public Call Form => arguments.Canonical;

    /// <summary>The hashes of the plug-in files that this model comes from.</summary>
    public virtual IReadOnlyList<string> PluginHashes => [];

    /// <summary>The model itself when all of its parameters are given.</summary>
    public IModel? Given { get; protected init; }

    public virtual bool HasGridReference => true;

    /// <summary>Whether this is the normal family with both mean and covariance estimated.</summary>
    public virtual bool IsFreeNormal => false;

    public int MinimumRows => Given is null ? RowsToFit : 1;

    protected virtual int RowsToFit => Dimension + 1;

    /// <summary>Other spellings of the same fully given distribution.</summary>
    protected virtual IEnumerable<Call> Synonyms => [];

    /// <summary>Refuses a user's data that this model cannot be tested on.</summary>
    public void CheckData(Sample data)
    {
        SampleCheck.RequireFullRank(data);
        if (data.Rows < MinimumRows)
        {
            throw new InputException($"Too few rows: fitting {Form.Name} at p = {Dimension} takes {MinimumRows}, not {data.Rows}.");
        }

        CheckSupport(data);
    }

    /// <summary>What the user should know about data that passes <see cref="CheckData"/>.</summary>
    public virtual IEnumerable<string> WarningsAbout(Sample data) => [];

    /// <exception cref="FitException">The sample has no estimate.</exception>
    public IModel Fit(Sample data)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(data.Dimension, Dimension);
        if (data.Rows < MinimumRows)
        {
            throw new FitException($"The fit takes at least {MinimumRows} rows.");
        }

        try
        {
            return Given ?? Estimate(data);
        }
        catch (ArithmeticException error)
        {
            throw new FitException($"The fit broke down. {error.Message}");
        }
    }

    /// <summary>Whether a fully given model is a member of this family, so that its rejection rate is a level.</summary>
    public virtual bool Contains(NullModel source) =>
        source.Given is not null && source.Dimension == Dimension && source.Synonyms.Prepend(source.Form).Any(Form.Covers);

    protected abstract IModel Estimate(Sample data);

    protected virtual void CheckSupport(Sample data)
    {
    }
}
