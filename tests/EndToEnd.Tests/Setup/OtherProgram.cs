using System.Diagnostics;
using OtGof.Tests;

namespace OtGof.EndToEnd.Tests.Setup;

/// <summary>A shell or an interpreter that finds otgof on its path.</summary>
internal static class OtherProgram
{
    /// <summary>The program's standard output. Without the program the test is skipped, except in CI.</summary>
    public static async Task<string> RunAsync(string program, params string[] arguments)
    {
        string path = Environment.GetEnvironmentVariable("PATH") ?? "";
        bool installed = path.Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));
        Skip.If(!installed && Environment.GetEnvironmentVariable("CI") != "true", $"{program} is not installed.");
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
