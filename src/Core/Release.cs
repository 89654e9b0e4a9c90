namespace OtGof;

internal static class Release
{
    /// <summary>Such as "0.1.0", as reports, JSON and the API name it.</summary>
    public static string Version { get; } = typeof(Release).Assembly.GetName().Version!.ToString(3);
}
