using System.Globalization;
using System.Text;

namespace OtGof.Models.Syntax;

/// <summary>
/// Reads <c>name(key=value, …)</c>, where a value is a number, a list in brackets or such a term again, in quotes or not.
/// A TOML reader will not do, because quotes are optional and models nest.
/// </summary>
internal sealed class ModelParser
{
    private readonly string whole, text;
    private readonly int offset;
    private int position;

    // Quoted text has a parser of its own, which starts at an offset into the whole spelling.
    private ModelParser(string whole, string text, int offset) => (this.whole, this.text, this.offset) = (whole, text, offset);

    private bool AtEnd => position >= text.Length;

    private char Current => AtEnd ? '\0' : text[position];

    public static Call Parse(string spelling)
    {
        if (spelling.Length > ModelLimits.MaxCharacters)
        {
            throw new InputException($"The model has {spelling.Length} characters, and the limit is {ModelLimits.MaxCharacters}.");
        }

        if (string.IsNullOrWhiteSpace(spelling))
        {
            throw new InputException("The model is empty. Name one, such as normal or t(df=3).");
        }

        // Word processors and PDFs replace quotes and the minus sign.
        string plain = spelling.Replace('“', '"').Replace('”', '"').Replace('‘', '\'').Replace('’', '\'').Replace('−', '-');
        var parser = new ModelParser(plain, plain, 0);
        return parser.ReadAll(0) as Call ?? throw parser.Error("expected the name of a model, such as normal", 0);
    }

    /// <summary>Whether a model or parameter of this name can be spelled.</summary>
    public static bool IsName(string? name) => name is { Length: > 0 and <= 60 } && char.IsAsciiLetter(name[0]) && name.All(IsInWord);

    private static bool IsInWord(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-' or '.';

    private Term ReadAll(int depth)
    {
        var term = ReadTerm(depth);
        SkipSpace();
        return AtEnd ? term : throw Unexpected("nothing more");
    }

    private Term ReadTerm(int depth)
    {
        SkipSpace();
        return depth > ModelLimits.MaxNesting ? throw Error($"the nesting is deeper than {ModelLimits.MaxNesting} levels", position)
            : Current is '"' or '\'' ? ReadQuoted(depth)
            : Accept('[') ? new TermList(ReadItems(']', () => ReadTerm(depth + 1)))
            : char.IsAsciiLetter(Current) ? ReadCall(depth)
            : char.IsAsciiDigit(Current) || Current is '+' or '-' or '.' ? ReadNumber()
            : throw Unexpected("a number, a name or a list in [ ]");
    }

    private Call ReadCall(int depth)
    {
        string name = ReadWord();
        var seen = new HashSet<string>();
        return !Accept('(') ? new Call(name) : new Call(name, ReadItems(')', () =>
        {
            int start = position;
            string key = char.IsAsciiLetter(Current) ? ReadWord() : "";
            if (key.Length == 0 || !Accept('='))
            {
                throw Error(name == "c" ? "write a list in brackets, as in [1, 2]" : "expected name=value, as in t(df=3)", start);
            }

            return seen.Add(key) ? (key, ReadTerm(depth + 1)) : throw Error($"'{Excerpt.Of(key)}' is given twice", start);
        }));
    }

    private List<T> ReadItems<T>(char closing, Func<T> readItem)
    {
        var items = new List<T>();
        while (!Accept(closing))
        {
            items.Add(AtEnd ? throw Unexpected($"'{closing}'") : readItem());
            if (!Accept(',') && Current != closing)
            {
                throw Unexpected($"',' or '{closing}'");
            }
        }

        return items;
    }

    private Term ReadQuoted(int depth)
    {
        int start = position;
        char quote = text[position++];
        var content = new StringBuilder();
        for (; Current != quote; position++)
        {
            position += Current == '\\' && quote == '"' ? 1 : 0;
            content.Append(AtEnd ? throw Error("this quote is never closed", start) : Current);
        }

        position++;
        return new ModelParser(whole, content.ToString(), offset + start + 1).ReadAll(depth + 1);
    }

    private Number ReadNumber()
    {
        int start = position;
        while (IsInWord(Current) || Current == '+')
        {
            position++;
        }

        string typed = text[start..position];
        return !double.TryParse(typed.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? throw Error($"'{Excerpt.Of(typed)}' is not a number", start)
            : Math.Abs(value) <= ModelLimits.MaxMagnitude ? new Number(value)
            : throw Error($"a number must lie within ±{new Number(ModelLimits.MaxMagnitude)}", start);
    }

    private string ReadWord()
    {
        int start = position;
        while (IsInWord(Current))
        {
            position++;
        }

        return text[start..position].ToLowerInvariant();
    }

    private bool Accept(char expected)
    {
        SkipSpace();
        bool found = Current == expected;
        position += found ? 1 : 0;
        return found;
    }

    private void SkipSpace()
    {
        while (char.IsWhiteSpace(Current))
        {
            position++;
        }
    }

    private InputException Unexpected(string expected) =>
        Error($"expected {expected}, but {(AtEnd ? "the text ends" : $"found '{Excerpt.Of(Current.ToString())}'")}", position);

    private InputException Error(string problem, int at) =>
        new($"In the model '{Excerpt.Of(whole, offset + at)}', at character {offset + at + 1}: {problem}.");
}
