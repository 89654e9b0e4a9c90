using OtGof.Numerics;

namespace OtGof.Models.Syntax;

/// <summary>
/// Hands a family its arguments, checked and expanded to the dimension; null stands for one that was left out.
/// What is read goes into the canonical spelling.
/// </summary>
internal sealed class Arguments
{
    private const double MinOwnVariance = 1e-13;
    private readonly Call call;
    private readonly string[] names;
    private readonly Dictionary<string, Term> canonical = [];
    private Func<string, InputException>? derivedError;

    /// <param name="call">What the user wrote.</param>
    /// <param name="dimension">The number of columns.</param>
    /// <param name="names">The family's parameters, in their canonical order.</param>
    public Arguments(Call call, int dimension, params string[] names)
    {
        this.call = call;
        this.names = names;
        Dimension = dimension;
        if (call.Arguments.Select(argument => argument.Name).FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw Error($"{call.Name} has no parameter '{Excerpt.Of(unknown)}'. {Spelling.Suggest(unknown, names)}");
        }
    }

    public int Dimension { get; }

    public Call Canonical => new(call.Name, [.. names.Where(canonical.ContainsKey).Select(name => (name, canonical[name]))]);

    /// <summary>The number of parameters that have no canonical form.</summary>
    public int LeftOut => names.Length - canonical.Count;

    public Term? this[string name] => call[name];

    public static double TimesIdentity(double number, int row, int column) => row == column ? number : 0;

    public static double ForAllPairs(double number, int row, int column) => row == column ? 1 : number;

    /// <summary>Sets an argument's canonical form; null leaves it out.</summary>
    public void Record(string name, Term? term)
    {
        canonical.Remove(name);
        if (term is not null)
        {
            canonical[name] = term;
        }
    }

    /// <summary>A fresh copy with one more argument, which follows from <paramref name="source"/>. Its errors say so.</summary>
    public Arguments Derive(string name, Term value, string source) =>
        new(new Call(call.Name, [.. call.Arguments, (name, value)]), Dimension, names)
        {
            derivedError = sentence => Error($"{sentence} Here '{name}' follows from '{source}'."),
        };

    public InputException Error(string sentence) =>
        derivedError?.Invoke(sentence) ?? new($"In the model '{Excerpt.Of(call.ToString())}': {sentence}");

    public InputException Unknown(string what, Term term, IEnumerable<string> valid)
    {
        string typed = Excerpt.Of(term is Call named ? named.Name : $"{term}");
        return Error(valid.Contains(typed) ? $"the {what} takes no arguments of its own; write them beside it."
            : $"unknown {what} '{typed}'. {Spelling.Suggest(typed, valid)}");
    }

    public double? Number(string name, double min = double.MinValue, double max = double.MaxValue)
    {
        if (call[name] is not { } term)
        {
            return null;
        }

        Record(name, term);
        double value = NumberIn(term, name, "a number");
        if (value < min || value > max)
        {
            throw Error($"'{name}' must lie between {new Number(min)} and {new Number(max)}, not {term}.");
        }

        return value;
    }

    public double? Positive(string name, double min = 1 / ModelLimits.MaxMagnitude, double max = ModelLimits.MaxMagnitude)
    {
        if (Number(name) <= 0)
        {
            throw Error($"'{name}' must be positive, not {call[name]}.");
        }

        return Number(name, min, max);
    }

    public double[]? Vector(string name)
    {
        double[]? values = PerColumn(name)?.Select(item => NumberIn(item, name, "a number or a list of numbers")).ToArray();
        Record(name, values is null ? null : Term.OfVector(values));
        return values;
    }

    /// <summary>A list with an item for each column, or one item for all of them.</summary>
    public IReadOnlyList<Term>? PerColumn(string name) => call[name] switch
    {
        null => null,
        TermList list when list.Items.Count == Dimension => list.Items,
        TermList list => throw Error($"'{name}' has length {list.Items.Count}, but the dimension is {Dimension}."),
        var single => [.. Enumerable.Repeat(single, Dimension)],
    };

    /// <summary>A symmetric, positive definite matrix; a number stands for that multiple of the identity.</summary>
    public double[,]? Covariance(string name)
    {
        var matrix = PositiveDefinite(name, TimesIdentity);
        Record(name, matrix is null ? null : Term.OfMatrix(matrix, matrix[0, 0], TimesIdentity));
        return matrix;
    }

    /// <summary>A correlation matrix; a number stands for every pair.</summary>
    public double[,]? Correlation(string name)
    {
        if (call[name] is Number { Value: <= -1 or >= 1 })
        {
            throw Error($"'{name}' must lie strictly between -1 and 1, not {call[name]}.");
        }

        var matrix = PositiveDefinite(name, ForAllPairs);
        if (matrix is not null && SquareMatrix.Diagonal(matrix).Any(value => value != 1))
        {
            throw Error($"'{name}' must have 1 all along its diagonal.");
        }

        Record(name, matrix is null ? null : Term.OfMatrix(matrix, matrix[0, Dimension - 1], ForAllPairs));
        return matrix;
    }

    public double NumberIn(Term term, string name, string expected) =>
        term is Number number ? number.Value : throw Error($"'{name}' must be {expected}, not '{Excerpt.Of($"{term}")}'.");

    private double[,]? PositiveDefinite(string name, Func<double, int, int, double> expand)
    {
        if (call[name] is not { } term)
        {
            return null;
        }

        string expected = $"a number or a {Dimension} x {Dimension} matrix, written as a list of rows";
        bool Fits(Term part) => part is TermList list && list.Items.Count == Dimension;
        Term At(int i, int j) => ((TermList)((TermList)term).Items[i]).Items[j];
        var typed = Fits(term) && ((TermList)term).Items.All(Fits)
            ? SquareMatrix.Of(Dimension, (i, j) => NumberIn(At(i, j), name, expected))
            : SquareMatrix.Of(Dimension, (i, j) => expand(NumberIn(term, name, expected), i, j));

        // A matrix printed by another program may be asymmetric in its last digit.
        double Symmetric(int i, int j)
        {
            if (Math.Abs(typed[i, j] - typed[j, i]) > 1e-12 * Math.Abs(typed[i, j]))
            {
                throw Error($"'{name}' is not symmetric: row {i + 1}, column {j + 1} differs from row {j + 1}, column {i + 1}.");
            }

            return typed[Math.Max(i, j), Math.Min(i, j)];
        }

        var matrix = SquareMatrix.Of(Dimension, Symmetric);
        if (!SquareMatrix.Diagonal(matrix).All(double.IsNormal) || SymmetricMatrix.Cholesky(matrix, MinOwnVariance, out _) is null)
        {
            throw Error($"'{name}' is not positive definite{(term is Number { Value: < 0 } ? $" at p = {Dimension}" : "")}.");
        }

        return matrix;
    }
}
