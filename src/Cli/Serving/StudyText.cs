using System.Text.Json;

namespace OtGof.Cli.Serving;

/// <summary>Writes a study that was given as a list or a dict as a study file, which is what a checkpoint keeps.</summary>
internal static class StudyText
{
    public const string FileName = "study.toml";

    public static string Of(JsonElement study) => string.Concat(Entries(study).Select(entry => entry + "\n"));

    private static IEnumerable<string> Entries(JsonElement table) => table.EnumerateObject()
        .Where(entry => entry.Value.ValueKind != JsonValueKind.Null)
        .Select(entry => $"{Key(entry.Name)} = {Value(entry.Value, entry.Name)}");

    private static string Key(string name) =>
        name is not "" && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_') ? name : Quoted(name);

    private static string Value(JsonElement value, string key) => value.ValueKind switch
    {
        JsonValueKind.Object => $"{{ {string.Join(", ", Entries(value))} }}",
        JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(item => Value(item, key)))}]",
        JsonValueKind.String => Quoted(value.GetString()!),
        JsonValueKind.Number => Request.Number(value),
        JsonValueKind.Null => throw new InputException($"study, key '{key}': The list has a missing value."),
        _ => value.GetRawText(),
    };

    private static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}"))}\"";
}
