namespace OtGof.Studies;

/// <summary>One value of a name under [vary].</summary>
/// <param name="Name">The name, as [vary] spells it.</param>
/// <param name="Text">What takes the place of {name} in a model.</param>
/// <param name="Number">The value, if it is a number.</param>
internal sealed record VariedValue(string Name, string Text, double? Number);

/// <summary>The values that a cell's models were filled in with, in the order of [vary].</summary>
internal sealed record VariedValues(IReadOnlyList<VariedValue> All)
{
    public static VariedValues None { get; } = new([]);

    public VariedValue? this[string name] => All.FirstOrDefault(value => value.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public VariedValues Without(string name) => new([.. All.Where(value => value.Name != name)]);

    public bool Equals(VariedValues? other) => other is not null && All.SequenceEqual(other.All);

    public override int GetHashCode() => All.Aggregate(0, HashCode.Combine);

    /// <summary>A model's name with these values, such as "heavy (df = 3)".</summary>
    public string? Label(string? name) => All.Count == 0 ? name : name is null ? ToString() : $"{name} ({this})";

    public override string ToString() => string.Join(", ", All.Select(value => $"{value.Name} = {value.Text}"));
}
