using System.Globalization;
using OtGof.Inference;

namespace OtGof.Studies.Files;

/// <summary>A key's value in a study file, with its place, so that every error can name the line and the key.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Line">The line, counted from 1.</param>
/// <param name="Key">The key as it was typed.</param>
/// <param name="Value">A string, long, double, bool, list of entries or <see cref="TomlSection"/>; null for a date.</param>
internal sealed record TomlEntry(string File, int Line, string Key, object? Value)
{
    public InputException Error(string message) => new($"{File}, line {Line}, key '{Key}': {message}", Line);

    /// <summary>Runs a step that interprets this entry, and gives its error this place.</summary>
    public T Check<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException error) when (error.Line is null)
        {
            throw Error(error.Message);
        }
    }

    /// <summary>The items of a list, or the entry itself: wherever a list is allowed, so is one value.</summary>
    public IReadOnlyList<TomlEntry> Items() => Value switch
    {
        List<TomlEntry> { Count: 0 } => throw Error("The list is empty."),
        List<TomlEntry> items => items,
        _ => [this],
    };

    public string Text() => Value as string ?? throw Mismatch("text in quotes");

    public bool Flag() => Value as bool? ?? throw Mismatch("true or false");

    public double Number() => Value as double? ?? Value as long? ?? throw Mismatch("a number");

    /// <summary>A whole number, which may be written as 1e4.</summary>
    public long Whole() => Value switch
    {
        long whole => whole,
        double number when double.IsInteger(number) && Math.Abs(number) < 1e15 => (long)number,
        _ => throw Mismatch("a whole number"),
    };

    public int Count(int largest) => Check(() => SettingLimits.CheckCount(Key.ToLowerInvariant(), Whole(), largest));

    public TomlSection Section() => Value as TomlSection ?? throw Mismatch($"a table, as in [{Key}]");

    public T Choice<T>() where T : struct, Enum => Check(() => Spelling.Parse<T>(Text(), Key.ToLowerInvariant()));

    private InputException Mismatch(string expected) => Error($"Expected {expected}, but found " + Value switch
    {
        string text => $"the text \"{text}\".",
        bool flag => flag ? "true." : "false.",
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture) + ".",
        List<TomlEntry> => "a list.",
        TomlSection => "a table.",
        _ => "a date.",
    });
}
