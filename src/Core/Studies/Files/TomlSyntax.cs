using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace OtGof.Studies.Files;

/// <summary>Parses TOML, and words its errors for the author of a study.</summary>
internal static class TomlSyntax
{
    private const int MaxDepth = 16;

    public static DocumentSyntax Parse(string text, string file)
    {
        text = text.TrimStart('\uFEFF').ReplaceLineEndings("\n");
        DocumentSyntax document;
        try
        {
            document = ParseOrThrow(text, file);
        }
        catch (TomlException error) when (IsTooDeep(error.Message))
        {
            throw TooDeep(text, file);
        }
        catch (TomlException error)
        {
            throw Error(text, file, error.Line ?? 1, error.Message);
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn throws this while it words its own error about such a character.
            throw new InputException($"{file} holds a character that is not valid Unicode. Save it as UTF-8.");
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } first)
        {
            throw Error(text, file, first.Span.Start.Line + 1, first.Message);
        }

        return document;
    }

    private static DocumentSyntax ParseOrThrow(string text, string file) =>
        SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = MaxDepth }, file, validate: true);

    private static bool IsTooDeep(string message) => message.Contains(nameof(TomlSerializerOptions.MaxDepth), StringComparison.Ordinal);

    // Tomlyn gives this error no place, so bisection finds the fewest lines that cause it.
    private static InputException TooDeep(string text, string file)
    {
        string[] lines = text.Split('\n');
        int passing = 0, failing = lines.Length;
        while (failing - passing > 1)
        {
            int middle = (passing + failing) / 2;
            try
            {
                ParseOrThrow(string.Join('\n', lines[..middle]), file);
                passing = middle;
            }
            catch (TomlException error) when (IsTooDeep(error.Message))
            {
                failing = middle;
            }
            catch (Exception error) when (error is TomlException or ArgumentOutOfRangeException)
            {
                passing = middle;
            }
        }

        return new($"{file}, line {failing}: Lists and tables are nested too deeply; the limit is {MaxDepth} levels.", failing);
    }

    private static InputException Error(string text, string file, int line, string reason)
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
}
