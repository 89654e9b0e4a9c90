namespace OtGof.EndToEnd.Tests;

internal static class Installed
{
    /// <summary>The first program of this name on the path or in the further folders; null if there is none.</summary>
    public static string? Find(string program, params IEnumerable<string> further) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(further)
            .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
}
