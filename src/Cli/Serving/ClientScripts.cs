using OtGof.Scripting;

namespace OtGof.Cli.Serving;

/// <summary>The scripts that a client makes of its user's functions. Their interpreters stay for the next call.</summary>
internal sealed class ClientScripts : IDisposable
{
    private const int MaxKept = 4;
    private DirectoryInfo? folder;

    public ScriptCache Cache { get; } = new();

    public string? Folder => folder?.FullName;

    /// <summary>Saves the request's scripts, and returns the options that load them.</summary>
    public string[] Save(Request request) =>
        [.. request.Scripts.SelectMany(script => (string[])["--plugin", Save(script.Key, script.Value)])];

    /// <summary>A user's own file may read others that have changed by the next call, so it is never kept.</summary>
    public void Trim(Request request)
    {
        Cache.Trim(request.Arguments.Contains("--plugin") ? 0 : MaxKept);
        foreach (string name in request.Scripts.Keys)
        {
            File.Delete(PathOf(name));
        }
    }

    public void Dispose()
    {
        Cache.Dispose();
        if (Directory.Exists(Folder))
        {
            Directory.Delete(Folder, recursive: true);
        }
    }

    private string PathOf(string name) => Path.Combine(Folder!, Path.GetFileName(name));

    private string Save(string name, string text)
    {
        // A system may clear its temporary files while R or Python is idle.
        if (!Directory.Exists(Folder))
        {
            folder = Directory.CreateTempSubdirectory("otgof-");
        }

        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }
}
