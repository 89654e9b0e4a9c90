namespace OtGof.Tables;

internal enum Separator
{
    Tab,
    Semicolon,
    Pipe,
    Comma,
    Space,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What a user may say about a file. Whatever is left at null is found out from the file.</summary>
internal sealed record TableOptions
{
    /// <summary>A workbook's sheet, by name or number.</summary>
    public string? Sheet { get; init; }

    public Separator? Separator { get; init; }

    /// <summary>Settles the columns that can be read either way.</summary>
    public DecimalMark? Decimal { get; init; }

    /// <summary>The number of lines at the top to pass over.</summary>
    public int Skip { get; init; }

    /// <summary>Whether the first line, after those skipped and comments, names the columns.</summary>
    public bool? Header { get; init; }

    public MissingCodes Missing { get; init; } = new();

    /// <summary>Rewrites the options that a message advises, for a command that reads two files and spells them otherwise.</summary>
    public Func<string, string> Reword { get; init; } = message => message;

    /// <summary>The options that make this line the header, for a message to advise.</summary>
    public static string ForHeaderAt(int line) => line == 1 ? "--header" : $"--skip {line - 1} --header";
}
