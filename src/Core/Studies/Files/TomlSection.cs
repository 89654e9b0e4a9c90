using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace OtGof.Studies.Files;

/// <summary>A TOML table whose entries know their lines. Keys are looked up in any letter case.</summary>
internal sealed class TomlSection
{
    private const int DeepestNesting = 16;
    private readonly List<TomlEntry> entries = [];

    public IReadOnlyList<TomlEntry> Entries => entries;

    public TomlEntry? this[string key] => entries.Find(entry => Same(entry.Key, key));

    public static TomlSection Parse(string text, string file)
    {
        var document = ParseSyntax(text.TrimStart('\uFEFF').ReplaceLineEndings("\n"), file);
        var root = new TomlSection();
        root.AddAll(document.KeyValues, file);
        foreach (var table in document.Tables)
        {
            var section = new TomlSection();
            section.AddAll(table.Items, file);
            root.AddTable(new(file, LineOf(table.Name!), PathOf(table.Name!), section), table is TableArraySyntax);
        }

        return root;
    }

    /// <summary>Refuses a key that is unknown, or that stands twice in different letter case.</summary>
    public void Allow(IReadOnlyCollection<string> keys, Func<string, string?> hint)
    {
        foreach (var entry in entries)
        {
            if (!keys.Any(key => Same(key, entry.Key)))
            {
                throw entry.Error($"Unknown key. {hint(entry.Key.ToLowerInvariant()) ?? Spelling.Suggest(entry.Key, keys)}");
            }

            if (this[entry.Key] is { } first && !ReferenceEquals(first, entry))
            {
                throw entry.Error($"This key is already given in line {first.Line}.");
            }
        }
    }

    private static DocumentSyntax ParseSyntax(string text, string file)
    {
        try
        {
            var document = SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = DeepestNesting }, file, validate: true);
            return document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error
                ? throw SyntaxError(text, file, error.Span.Start.Line + 1, error.Message)
                : document;
        }
        catch (TomlException error)
        {
            throw SyntaxError(text, file, error.Line ?? 1, error.Message);
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn throws this while it words its own error about such a character.
            throw new InputException($"{file} holds a character that is not valid Unicode. Save it as UTF-8.");
        }
    }

    private static InputException SyntaxError(string text, string file, int line, string reason)
    {
        string[] lines = text.Split('\n');
        line = Math.Clamp(line, 1, lines.Length);
        string typed = lines[line - 1].Trim();
        string hint = typed.AsSpan().ContainsAny("“”‘’") ? " Use straight quotes."
            : lines[line - 1].Contains('\u00A0') ? " The line has a non-breaking space: type a plain one."
            : typed.Contains('=') && !typed.AsSpan().ContainsAny("\"'") ? " Text needs quotes, and true and false are lower case."
            : "";
        return new($"{file}, line {line}: `{typed[..Math.Min(typed.Length, 60)]}` is not valid TOML. {reason.TrimEnd('.')}.{hint}", line);
    }

    private static bool Same(string key, string other) => key.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    // A study has no nested tables, so dots are part of a name: normal.wide under [data] is one data set.
    private static string PathOf(KeySyntax key) => string.Join('.', key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key).Select(
        part => part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value));

    private static TomlEntry EntryOf(string file, string key, ValueSyntax value) => new(file, LineOf(value), key, value switch
    {
        StringValueSyntax text => text.Value,
        IntegerValueSyntax whole => whole.Value,
        FloatValueSyntax number => number.Value,
        BooleanValueSyntax flag => flag.Value,
        ArraySyntax list => list.Items.Select(item => EntryOf(file, key, item.Value!)).ToList(),
        InlineTableSyntax table => new TomlSection().AddAll(table.Items.Select(item => item.KeyValue!), file),
        _ => (object?)null,
    });

    private TomlSection AddAll(IEnumerable<KeyValueSyntax> pairs, string file)
    {
        entries.AddRange(pairs.Select(pair => EntryOf(file, PathOf(pair.Key!), pair.Value!)));
        return this;
    }

    private void AddTable(TomlEntry table, bool repeatable)
    {
        if (repeatable && this[table.Key]?.Value is List<TomlEntry> earlier)
        {
            earlier.Add(table);
        }
        else
        {
            entries.Add(repeatable ? table with { Value = new List<TomlEntry> { table } } : table);
        }
    }
}
