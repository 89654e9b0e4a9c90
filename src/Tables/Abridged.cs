namespace OtGof.Tables;

internal static class Abridged
{
    /// <summary>The items between commas, or the first twenty and how many more there are.</summary>
    public static string List<T>(IReadOnlyCollection<T> items)
    {
        const int Shown = 20;
        return string.Join(", ", items.Take(Shown)) + (items.Count > Shown ? $" and {items.Count - Shown} more" : "");
    }
}
