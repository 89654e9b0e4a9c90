using OtGof.Models.Syntax;

namespace OtGof.Models;

/// <summary>A resolved spelling: a family in a known dimension, with some parameters given and the rest fitted. Thread-safe.</summary>
internal abstract class NullModel(Arguments arguments)
{
    public int Dimension => arguments.Dimension;

    /// <summary>The one spelling of this model. Random streams and stored results are keyed by it, so it may never change.</summary>
    public string Canonical => field ??= Form.ToString();

    public Call Form => arguments.Canonical;

    /// <summary>The form that says which family holds this model: free of shorthands such as <c>tau</c>.</summary>
    public virtual Call Definition => Form;

    /// <summary>The hashes of the plug-in files that this model comes from.</summary>
    public virtual IReadOnlyList<string> PluginHashes => [];

    /// <summary>The model itself when all of its parameters are given.</summary>
    public IModel? Given { get; protected init; }

    public virtual bool HasGridReference => true;

    /// <summary>Whether this is the normal family with both mean and covariance estimated.</summary>
    public virtual bool IsFreeNormal => false;

    /// <summary>
    /// Whether this is a copula alone. A test must then see only the ranks of the data and, separately, of the reference,
    /// and simulate its whole statistic even when the copula is given.
    /// </summary>
    public virtual bool HasRankMargins => false;

    public int MinimumRows => Given is null ? RowsToFit : 1;

    protected virtual int RowsToFit => Dimension + 1;

    /// <summary>Null if the tests of this family hold their level in small samples too.</summary>
    protected virtual LowLevel? LowLevel => null;

    /// <summary>How many numbers a fit estimates, if that is known.</summary>
    protected virtual int? FreeParameters => Given is null ? null : 0;

    /// <summary>Other definitions of the same fully given distribution.</summary>
    protected virtual IEnumerable<Call> Synonyms => [];

    /// <summary>What the model describes: the data itself, or its pseudo-observations.</summary>
    public Sample AsModelled(Sample data) => HasRankMargins ? PseudoObservations.Of(data) : data;

    /// <summary>Refuses a user's data that this model cannot be tested on.</summary>
    public void CheckData(Sample data)
    {
        SampleCheck.RequireFullRank(data, ofRanks: HasRankMargins);
        if (data.Rows < MinimumRows)
        {
            throw new InputException($"Too few rows: fitting {Form.Name} at p = {Dimension} takes {MinimumRows}, not {data.Rows}.");
        }

        CheckSupport(AsModelled(data));
    }

    /// <summary>What the user should know about data that passes <see cref="CheckData"/>.</summary>
    public virtual IEnumerable<string> WarningsAbout(Sample data) => [];

    /// <summary>What the user should know about the level of the named test on so many rows.</summary>
    public IEnumerable<string> WarningsAboutLevel(string test, int rows) =>
        Given is null && LowLevel?.Warning(test, rows) is { } warning ? [warning] : [];

    /// <summary>What the user should know about a result of <see cref="Fit"/>, such as an estimate held back by a bound.</summary>
    public virtual IEnumerable<string> WarningsAboutFit(IModel fitted) => [];

    /// <summary>Null where the model has no density, or the data lies outside its support.</summary>
    public Likelihood? LikelihoodOf(Sample data, IModel fitted)
    {
        if (fitted is not IDensityModel density || FreeParameters is not { } parameters)
        {
            return null;
        }

        var points = AsModelled(data);
        try
        {
            double log = Enumerable.Range(0, points.Rows).Sum(row => density.LogDensity(points.Row(row)));
            return double.IsFinite(log) ? new(log, parameters, HasRankMargins) : null;
        }
        catch (ArithmeticException)
        {
            // A row lies beyond a double's range in a given margin. The test can still run.
            return null;
        }
    }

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
            return Given ?? Estimate(AsModelled(data));
        }
        catch (ArithmeticException error)
        {
            throw new FitException($"The fit broke down. {error.Message}");
        }
    }

    /// <summary>Whether a fully given model is a member of this family, so that its rejection rate is a level.</summary>
    public virtual bool Contains(NullModel source) => Covers(Form, source);

    /// <summary>Whether some definition of a fully given model agrees with all that <paramref name="pattern"/> fixes.</summary>
    protected bool Covers(Call pattern, NullModel source) => source.Given is not null && source.Dimension == Dimension
        && source.Synonyms.Prepend(source.Definition).Any(pattern.Covers);

    protected abstract IModel Estimate(Sample data);

    protected virtual void CheckSupport(Sample data)
    {
    }
}
