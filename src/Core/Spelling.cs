using System.Text.Json;

namespace OtGof;

/// <summary>How users spell names, and what they may have meant by a wrong one.</summary>
internal static class Spelling
{
    /// <summary>The user's spelling of a choice: WarpSpeed is "warp-speed".</summary>
    public static string Of<T>(T choice) where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static string? Of<T>(T? choice) where T : struct, Enum => choice is { } value ? Of(value) : null;

    /// <summary>Reads a choice in any letter case; <paramref name="what"/> names it in the error.</summary>
    public static T Parse<T>(string text, string what) where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        int index = Array.FindIndex(choices, choice => Of(choice).Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? choices[index] : throw new InputException($"Unknown {what} '{text}'. {Suggest(text, choices.Select(Of))}");
    }

    /// <summary>A sentence that offers the nearest valid name, or lists them when none is near.</summary>
    public static string Suggest(string wrong, IEnumerable<string> valid)
    {
        const int LongestCompared = 60, MaxListed = 20;
        string[] names = [.. valid];
        string typed = wrong[..Math.Min(wrong.Length, LongestCompared)].ToLowerInvariant();
        int DistanceTo(string name) => Distance(typed, name.ToLowerInvariant());
        string? nearest = names.MinBy(DistanceTo);
        return nearest is null ? "There is nothing to choose from."
            : DistanceTo(nearest) <= Math.Max(typed.Length, nearest.Length) / 2 ? $"Did you mean '{nearest}'?"
            : $"Choose from: {string.Join(", ", names.Take(MaxListed))}{(names.Length > MaxListed ? ", ..." : ".")}";
    }

    // Levenshtein's edit distance, one row at a time.
    private static int Distance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int substituted = diagonal + (letter == to[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(substituted, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
