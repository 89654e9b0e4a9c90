using OtGof.Cli.Studies;
using OtGof.Coordinator.Runs;
using OtGof.Scripting;

namespace OtGof.Cli.Serving;

/// <summary>The scripts that a client makes of its user's functions. Their interpreters stay for the next call.</summary>
internal sealed class ClientScripts : IDisposable
{
    private const int MaxKept = 4;

    public ScriptCache Cache { get; } = new();

    /// <summary>The temporary folder, for scripts that need not last.</summary>
    public string? Folder { get; private set; }

    /// <summary>Saves the request's scripts, and returns the options that load them.</summary>
    public string[] Save(Request request) =>
        [.. request.Scripts.SelectMany(script => (string[])["--plugin", Save(FolderFor(request), script.Key, script.Value)])];

    /// <summary>A user's own file may read others that have changed by the next call, so it is never kept.</summary>
    public void Trim(Request request)
    {
        Cache.Trim(request.Arguments.Contains("--plugin") ? 0 : MaxKept);
        if (Directory.Exists(Folder))
        {
            Array.ForEach(Directory.GetFiles(Folder), File.Delete);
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

    private static string Save(string folder, string name, string text)
    {
        string path = Path.Combine(folder, Path.GetFileName(name));
        File.WriteAllText(path, text);
        return path;
    }

    private string FolderFor(Request request)
    {
        if (request.ResultsFolder is { } results)
        {
            StudyBatch.RefuseForeign(results);
            return Directory.CreateDirectory(Path.Combine(results, RunFolder.PluginsName)).FullName;
        }

        // A system may clear its temporary files while R or Python is idle.
        if (!Directory.Exists(Folder))
        {
            Folder = Directory.CreateTempSubdirectory("otgof-").FullName;
        }

        return Folder;
    }
}
