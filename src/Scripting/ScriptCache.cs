using OtGof.Inference.Plugins;

namespace OtGof.Scripting;

/// <summary>
/// Owns loaded scripts, so that a process that serves many commands starts no new interpreter for a script that is unchanged.
/// For one command at a time.
/// </summary>
internal sealed class ScriptCache : IDisposable
{
    private readonly List<(string FullPath, ArraySegment<byte> Bytes, ScriptOptions Options, Script Script)> recent = [];

    /// <exception cref="InputException">The file cannot be read, or the script cannot be loaded.</exception>
    public Script Load(string path, ScriptOptions options, CancellationToken cancellation)
    {
        string fullPath = Path.GetFullPath(path);
        var bytes = UserFile.Read(path, PluginFile.MaxBytes);
        int index = recent.FindIndex(known =>
            known.FullPath == fullPath && known.Options == options && bytes.AsSpan().SequenceEqual(known.Bytes));
        var script = index < 0 ? Script.Load(path, bytes, options, cancellation) : recent[index].Script;
        if (index >= 0)
        {
            recent.RemoveAt(index);
        }

        recent.Insert(0, (fullPath, bytes, options, script));
        return script;
    }

    /// <summary>Ends the interpreters of all but the scripts that were used last.</summary>
    public void Trim(int kept)
    {
        while (recent.Count > kept)
        {
            recent[^1].Script.Dispose();
            recent.RemoveAt(recent.Count - 1);
        }
    }

    public void Dispose() => Trim(0);
}
