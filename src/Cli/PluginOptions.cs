using System.CommandLine;
using OtGof.Inference;
using OtGof.Inference.Plugins;
using OtGof.Scripting;

namespace OtGof.Cli;

/// <summary>A command's catalog. Disposing of it ends the interpreters that the command started.</summary>
internal sealed record LoadedPlugins(Catalog Catalog, IDisposable? Scripts) : IDisposable
{
    public void Dispose() => Scripts?.Dispose();
}

/// <summary>The options that add a user's models and tests to a command.</summary>
internal sealed class PluginOptions
{
    public Option<string[]> Files { get; } = new("--plugin")
    {
        Description = "An R or Python script, or a .NET library, that adds models or tests. May be repeated.",
        HelpName = "FILE.R|FILE.py|FILE.dll",
    };

    public Option<int?> Timeout { get; } = SharedOptions.WholeNumber(
        "--script-timeout",
        "SECONDS",
        $"The time limit for one call of a script's function. [default: {ScriptOptions.DefaultTimeoutSeconds}]",
        1);

    /// <summary>Set by a command that serves others, to keep interpreters from one to the next. It trims the cache between them.</summary>
    public static AsyncLocal<ScriptCache?> SharedScripts { get; } = new();

    public LoadedPlugins Load(ParseResult parse, CancellationToken cancellation) =>
        Load(parse.GetValue(Files) ?? [], parse.GetValue(Timeout), cancellation);

    public static LoadedPlugins Load(string[] paths, int? timeout, CancellationToken cancellation) =>
        paths is [] ? new(Catalog.BuiltIn, null) : LoadFiles(paths, timeout, cancellation);

    private static LoadedPlugins LoadFiles(string[] paths, int? timeout, CancellationToken cancellation)
    {
        var options = new ScriptOptions { Timeout = TimeSpan.FromSeconds(timeout ?? ScriptOptions.DefaultTimeoutSeconds) };
        var scripts = SharedScripts.Value ?? new ScriptCache();
        var own = scripts == SharedScripts.Value ? null : scripts;
        try
        {
            IPlugin Open(string path) => Language.Of(path) is null ? new PluginFile(path) : scripts.Load(path, options, cancellation);
            return new(Catalog.Of(paths.Select(Open)), own);
        }
        catch
        {
            own?.Dispose();
            throw;
        }
    }
}
