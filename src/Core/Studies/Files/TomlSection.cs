using Tomlyn.Syntax;

namespace OtGof.Studies.Files;

/// <summary>A TOML table whose entries know their lines. Keys are looked up in any letter case.</summary>
internal sealed class TomlSection
{
    private readonly List<TomlEntry> entries = [];

    public IReadOnlyList<TomlEntry> Entries => entries;

    public TomlEntry? this[string key] => entries.Find(entry => Same(entry.Key, key));

    public static TomlSection Parse(string text, string file)
    {
        var document = TomlSyntax.Parse(text, file);
        var root = new TomlSection();
        foreach (var pair in document.KeyValues)
        {
            string[] path = PathOf(pair.Key!);
            if (path.Length == 1)
            {
                root.Add(path, pair, file);
            }
            else
            {
                root.Open(path[0], LineOf(pair), file).Add(path[1..], pair, file);
            }
        }

        foreach (var table in document.Tables)
        {
            string[] path = PathOf(table.Name!);
            int line = LineOf(table.Name!);
            var section = table is TableArraySyntax ? root.Append(NameOf(path), line, file) : root.Open(path[0], line, file);
            string[] prefix = table is TableArraySyntax ? [] : path[1..];
            foreach (var pair in table.Items)
            {
                section.Add([.. prefix, .. PathOf(pair.Key!)], pair, file);
            }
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

    private static bool Same(string key, string other) => key.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] PathOf(KeySyntax key) =>
        [.. key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key)
            .Select(part => (part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value) ?? "")];

    // A study's tables hold no tables, so within one, dots are part of a name: normal.wide under [data] is one data set.
    private static string NameOf(string[] path) => string.Join('.', path);

    private static TomlEntry EntryOf(string file, string key, ValueSyntax value) => new(file, LineOf(value), key, value switch
    {
        StringValueSyntax text => text.Value,
        IntegerValueSyntax whole => whole.Value,
        FloatValueSyntax number => number.Value,
        BooleanValueSyntax flag => flag.Value,
        ArraySyntax list => list.Items.Select(item => EntryOf(file, key, item.Value!)).ToList(),
        InlineTableSyntax table => SectionOf(table, file),
        _ => (object?)null,
    });

    private static TomlSection SectionOf(InlineTableSyntax table, string file)
    {
        var section = new TomlSection();
        foreach (var pair in table.Items.Select(item => item.KeyValue!))
        {
            section.Add(PathOf(pair.Key!), pair, file);
        }

        return section;
    }

    private void Add(string[] path, KeyValueSyntax pair, string file) => entries.Add(EntryOf(file, NameOf(path), pair.Value!));

    /// <summary>The table of this name, which its first dotted key or heading creates.</summary>
    private TomlSection Open(string key, int line, string file)
    {
        if (entries.Find(entry => entry.Key == key)?.Value is TomlSection earlier)
        {
            return earlier;
        }

        var section = new TomlSection();
        entries.Add(new(file, line, key, section));
        return section;
    }

    /// <summary>One more table in the list of this name.</summary>
    private TomlSection Append(string key, int line, string file)
    {
        if (this[key]?.Value is not List<TomlEntry> tables)
        {
            tables = [];
            entries.Add(new(file, line, key, tables));
        }

        var section = new TomlSection();
        tables.Add(new(file, line, key, section));
        return section;
    }
}
