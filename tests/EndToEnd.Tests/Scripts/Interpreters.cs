using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using OtGof.Scripting;

namespace OtGof.EndToEnd.Tests.Scripts;

/// <summary>The R and Python that run the tests' scripts.</summary>
internal static class Interpreters
{
    private static readonly ConcurrentDictionary<string, bool> Found = [];

    // Debian installs NumPy for its own Python, which need not be the first on the path.
    [ModuleInitializer]
    public static void PreferDebiansPython()
    {
        if (Environment.GetEnvironmentVariable(Language.Python.Variable) is null
            && Directory.Exists("/usr/lib/python3/dist-packages/numpy"))
        {
            Environment.SetEnvironmentVariable(Language.Python.Variable, "/usr/bin/python3");
        }
    }

    /// <summary>Skips the test unless the script's language is installed, with the package.</summary>
    public static void Require(string script, string? package = null)
    {
        var language = Language.Of(script)!;
        package ??= language == Language.R ? "base" : "numpy";
        OtherProgram.Require($"{language.Name} with {package}", Found.GetOrAdd($"{language.Name} {package}", _ => Has(language, package)));
    }

    /// <summary>Whether a process exists, and is not merely waiting to be reaped.</summary>
    public static async Task<bool> IsRunningAsync(int id)
    {
        OtherProgram.Require("ps");
        return (await OtherProgram.RunAsync("sh", "-c", "ps -o stat= -p \"$0\" || true", $"{id}")).Trim() is [not 'Z', ..];
    }

    /// <summary>The processes that have announced themselves by a file in this folder, named by their id.</summary>
    public static int[] AnnouncedIn(string folder) =>
        [.. Directory.GetFiles(folder).Select(file => int.Parse(Path.GetFileName(file), CultureInfo.InvariantCulture))];

    private static bool Has(Language language, string package)
    {
        string[] arguments = language == Language.R
            ? ["--default-packages=NULL", "-e", $"quit(status=!nzchar(system.file(package='{package}')))"]
            : ["-c", $"import importlib.util, sys; sys.exit(importlib.util.find_spec('{package}') is None)"];
        try
        {
            using var process = Process.Start(language.FindInterpreter(null, package), arguments);
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
