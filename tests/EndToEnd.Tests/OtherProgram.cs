using System.Diagnostics;
using OtGof.Tests;

namespace OtGof.EndToEnd.Tests;

/// <summary>A shell or an interpreter that finds otgof on its path.</summary>
internal static class OtherProgram
{
    /// <summary>Skips the test if the program is missing, except in CI, where the test goes on and fails.</summary>
    public static void Require(string program, bool isInstalled) =>
        Skip.If(!isInstalled && Environment.GetEnvironmentVariable("CI") != "true", $"{program} is not installed.");

    public static void Require(string program) => Require(program, Installed.Find(program) is not null);

    /// <summary>The program's standard output.</summary>
    public static async Task<string> RunAsync(string program, params string[] arguments)
    {
        string path = Environment.GetEnvironmentVariable("PATH") ?? "";
        Require(program);
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + path },
        };
        using var process = Process.Start(start)!;
        string[] said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, said[0] + said[1]);
        return said[0];
    }
}
