using System.CommandLine;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using OtGof.Tables.Formats;

namespace OtGof.Cli.Serving;

/// <summary>A function call of R or Python, turned into a command line. It knows no command or option by name.</summary>
internal sealed class Request
{
    private readonly List<string> words = [];
    private readonly Dictionary<string, Frame> frames = [];

    private Request(JsonElement json, Command root)
    {
        Directory = Optional(json, "directory")?.GetString();
        Scratch = Optional(json, "scratch")?.GetString();
        ResultsFolder = Optional(json, "results")?.GetString();
        IsLive = Optional(json, "live")?.GetBoolean() ?? false;
        Scripts = Optional(json, "scripts")?.EnumerateObject().ToDictionary(file => file.Name, file => Word(file.Value)) ?? [];
        string name = json.GetProperty("command").GetString() ?? "";
        if (name is "serve")
        {
            throw new InputException("'serve' cannot serve itself.");
        }

        words.Add(name);
        JsonElement[] arguments = [.. Optional(json, "arguments")?.EnumerateArray() ?? Enumerable.Empty<JsonElement>()];
        bool anyHasNames = Array.Exists(arguments, HasOwnNames);
        words.AddRange(arguments.Select(argument => Argument(argument, anyHasNames)));

        var known = root.Subcommands.FirstOrDefault(command => command.Name == name)?.Options ?? [];
        foreach (var option in Optional(json, "options")?.EnumerateObject() ?? Enumerable.Empty<JsonProperty>())
        {
            words.AddRange(Option(option.Name.Replace('_', '-').Replace('.', '-'), option.Value, known));
        }
    }

    public string[] Arguments => [.. words];

    public IReadOnlyDictionary<string, Frame> Frames => frames;

    /// <summary>The client's working directory.</summary>
    public string? Directory { get; }

    /// <summary>A folder that the client removes after the call.</summary>
    public string? Scratch { get; }

    /// <summary>Whether the client can rewrite a line of progress.</summary>
    public bool IsLive { get; }

    /// <summary>The text of plug-ins that the client has made, by their files' names.</summary>
    public IReadOnlyDictionary<string, string> Scripts { get; }

    /// <summary>A study's folder that is to keep those, for other machines and later commands.</summary>
    public string? ResultsFolder { get; }

    public static Request Parse(string line, Command root)
    {
        try
        {
            using var json = JsonDocument.Parse(line);
            return new Request(json.RootElement, root);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException
            or FormatException or ArgumentException)
        {
            throw new InputException($"The request is not what 'otgof serve' reads: {error.Message}");
        }
    }

    /// <summary>R writes 100000 as 1e+05, which is no whole number to an option.</summary>
    public static string Number(JsonElement number)
    {
        double value = number.GetDouble();
        bool needsDigits = !number.TryGetInt64(out _) && double.IsInteger(value) && Math.Abs(value) < 1e18;
        return needsDigits ? value.ToString("F0", CultureInfo.InvariantCulture) : number.GetRawText();
    }

    private static JsonElement? Optional(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    private static bool HasOwnNames(JsonElement argument) => Optional(argument, "named")?.GetBoolean() ?? true;

    private static string Word(JsonElement value) => value.ValueKind == JsonValueKind.Number ? Number(value) : value.GetString() ?? "";

    private static IEnumerable<string> Option(string name, JsonElement value, IList<Option> known)
    {
        Option? Find(string spelling) => known.FirstOrDefault(other => other.Name == spelling);
        var option = Find($"--{name}");
        var opposite = Find($"--no-{name}");
        if (option is null && opposite is null)
        {
            // The parser refuses it, and suggests what was meant.
            return [$"--{name}"];
        }

        if (value.ValueKind is JsonValueKind.Null)
        {
            return [];
        }

        bool isSwitch = option is null || option.Arity.MinimumNumberOfValues == 0;
        if (isSwitch != (value.ValueKind is JsonValueKind.True or JsonValueKind.False))
        {
            throw new InputException($"'{name.Replace('-', '_')}' takes {(isSwitch ? "true or false" : "a value, not true or false")}.");
        }

        if (isSwitch)
        {
            return (value.GetBoolean() ? option : opposite) is { } chosen ? [chosen.Name] : [];
        }

        string[] values = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().Select(Word)] : [Word(value)];
        return option!.ValueType.IsArray ? values.SelectMany(one => (string[])[option.Name, one]) : [option.Name, string.Join(',', values)];
    }

    private static Array Column(JsonElement column) => column.ValueKind == JsonValueKind.Array
        ? column.EnumerateArray().Select(text => text.GetString()).ToArray()
        : MemoryMarshal.Cast<byte, double>(Convert.FromBase64String(column.GetString() ?? "")).ToArray();

    private string Argument(JsonElement argument, bool anyHasNames)
    {
        if (Optional(argument, "columns") is not null)
        {
            return AddFrame(argument, anyHasNames);
        }

        if (Optional(argument, "study") is { } study)
        {
            string path = Path.Combine(Scratch ?? throw new KeyNotFoundException("A study needs 'scratch'."), StudyText.FileName);
            File.WriteAllText(path, StudyText.Of(study));
            return path;
        }

        string word = Word(argument);
        return word is "-" ? throw new InputException("A package cannot read standard input. Give the data itself.") : word;
    }

    private string AddFrame(JsonElement json, bool anyHasNames)
    {
        string[] names = [.. json.GetProperty("names").EnumerateArray().Select(Word)];
        Array[] columns = [.. json.GetProperty("columns").EnumerateArray().Select(Column)];
        if (names.Length != columns.Length || columns.Any(column => column.Length != columns[0].Length))
        {
            throw new FormatException("A frame needs one name for each column, and columns of one length.");
        }

        // The label is the user's expression, which must not pass for an option or for the other sample.
        string label = Word(json.GetProperty("label")).TrimStart('-');
        label = frames.ContainsKey(label) ? $"{label} (second)" : label;
        if (columns is [] or [{ Length: 0 }, ..])
        {
            throw new InputException($"{label} has no {(columns is [] ? "columns" : "rows")}.");
        }

        // Names that the client made up for a matrix would match none of the other sample's.
        frames[label] = new Frame(HasOwnNames(json) || !anyHasNames ? names : null, columns);
        return label;
    }
}
