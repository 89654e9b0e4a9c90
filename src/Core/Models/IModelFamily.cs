namespace OtGof.Models;

/// <summary>
/// A user's own family of distributions. With this interface alone it is a source of data and a simple null;
/// <see cref="IFittableFamily"/> makes it a composite null. One instance serves all threads.
/// </summary>
public interface IModelFamily
{
    /// <summary>The name in a model's spelling: a letter, then letters, digits, '-', '_' or '.'.</summary>
    string Name { get; }

    /// <summary>The parameters' names and kinds.</summary>
    IReadOnlyList<(string Name, ParameterKind Kind)> Parameters { get; }

    /// <summary>The member with these parameters. All are present, checked for their kind and expanded to the dimension.</summary>
    /// <exception cref="InputException">The family has no such member.</exception>
    IModel Create(int dimension, IReadOnlyDictionary<string, object> parameters);
}
