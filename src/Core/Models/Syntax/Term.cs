using System.Globalization;

namespace OtGof.Models.Syntax;

/// <summary>A part of a model's spelling. It prints in the canonical way, without quotes.</summary>
internal abstract class Term
{
    /// <summary>A list, or its one item when all are the same.</summary>
    public static Term Collapsed(IEnumerable<Term> items)
    {
        Term[] all = [.. items];
        return all.DistinctBy(item => item.ToString()).Count() == 1 ? all[0] : new TermList(all);
    }

    public static Term OfVector(IEnumerable<double> values) => Collapsed(values.Select(value => new Number(value)));

    /// <summary>A matrix, or the one number that <paramref name="expand"/> turns into it.</summary>
    public static Term OfMatrix(double[,] matrix, double number, Func<double, int, int, double> expand)
    {
        var indices = Enumerable.Range(0, matrix.GetLength(0));
        return indices.All(i => indices.All(j => matrix[i, j] == expand(number, i, j)))
            ? new Number(number)
            : new TermList([.. indices.Select(i => new TermList([.. indices.Select(j => new Number(matrix[i, j]))]))]);
    }

    /// <summary>Whether <paramref name="other"/> agrees with all that this canonical term fixes.</summary>
    public bool Covers(Term other) => (this, other) switch
    {
        (Number mine, Number theirs) => Math.Abs(mine.Value - theirs.Value) <= 1e-14 * Math.Abs(mine.Value),
        (Call mine, Call theirs) => mine.Name == theirs.Name
            && mine.Arguments.All(argument => theirs[argument.Name] is { } value && argument.Value.Covers(value)),
        (TermList mine, TermList theirs) => mine.Items.Count == theirs.Items.Count
            && mine.Items.Zip(theirs.Items).All(pair => pair.First.Covers(pair.Second)),
        (Call, TermList theirs) => theirs.Items.All(Covers),
        (TermList mine, Call) => mine.Items.All(item => item.Covers(other)),
        _ => false,
    };
}

internal sealed class Number(double value) : Term
{
    // Adding zero turns −0 into 0.
    public double Value { get; } = value + 0.0;

    public override string ToString() => Value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
}

internal sealed class TermList(IReadOnlyList<Term> items) : Term
{
    public IReadOnlyList<Term> Items => items;

    public override string ToString() => $"[{string.Join(", ", items)}]";
}

/// <summary>A name in lower case, with or without arguments.</summary>
internal sealed class Call(string name, params IReadOnlyList<(string Name, Term Value)> arguments) : Term
{
    public string Name => name;

    public IReadOnlyList<(string Name, Term Value)> Arguments => arguments;

    public Term? this[string parameter] => arguments.FirstOrDefault(argument => argument.Name == parameter).Value;

    public override string ToString() =>
        arguments.Count == 0 ? name : $"{name}({string.Join(", ", arguments.Select(argument => $"{argument.Name}={argument.Value}"))})";
}
