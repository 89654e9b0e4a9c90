using System.Collections.Frozen;

namespace OtGof.Web.Dashboard;

/// <summary>The files that travel inside the assembly, so that the dashboard works wherever the program is installed.</summary>
internal static class Embedded
{
    public static FrozenDictionary<string, string> Assets { get; } = Read("assets/");

    /// <summary>The study files of studies/, by their path in it.</summary>
    public static FrozenDictionary<string, string> Examples { get; } = Read("examples/");

    private static FrozenDictionary<string, string> Read(string folder) => typeof(Embedded).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[folder.Length..].Replace('\\', '/'), name =>
        {
            using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
            return reader.ReadToEnd();
        });
}
