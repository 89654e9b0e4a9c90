using System.Text.Json;
using OtGof.Cli;

namespace OtGof.EndToEnd.Tests;

/// <summary>The whole command line without the cost of starting a process.</summary>
internal static class InProcess
{
    public static async Task<Outcome> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int code = await Invocation.RunAsync(arguments, output, TextWriter.Synchronized(error), CancellationToken.None);
        return new Outcome(code, output.ToString(), error.ToString());
    }

    /// <summary>The results of a command that must succeed.</summary>
    public static async Task<JsonElement[]> JsonAsync(params string[] arguments)
    {
        var outcome = await RunAsync([.. arguments, "--format", "json"]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return JsonSerializer.Deserialize<JsonElement[]>(outcome.Output)!;
    }

    /// <summary>The message of a command that must be refused as bad input.</summary>
    public static async Task<string> RefusalAsync(params string[] arguments)
    {
        var outcome = await RunAsync(arguments);
        Assert.True(outcome is { ExitCode: 2, Output: "" }, $"Exit code {outcome.ExitCode}: {outcome.Output}{outcome.Error}");
        return outcome.Error;
    }

    public static double Number(this JsonElement result, string field) => result.GetProperty(field).GetDouble();

    public static string Text(this JsonElement result, string field) => result.GetProperty(field) is { ValueKind: JsonValueKind.Array } list
        ? string.Join(", ", list.EnumerateArray())
        : result.GetProperty(field).ToString();
}
