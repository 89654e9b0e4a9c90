using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using OtGof.Cli.Serving;
using OtGof.Studies.Files;

namespace OtGof.EndToEnd.Tests;

/// <summary>The process behind the R and Python packages, whose own tests are under clients/.</summary>
public sealed class ServeTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    [Fact]
    public async Task A_frame_gives_the_number_of_its_file_after_any_bad_request_and_the_end_of_input_ends_it()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 30).Select(_ => random.NextDouble())];
        using var scratch = new Scratch();
        string file = scratch.Write("x.csv", $"x\n{string.Join('\n', values)}\n");
        var expected = await InProcess.JsonAsync("test", file, "--m", "50", "--bootstrap", "19", "--no-standardize");
        var frame = new
        {
            label = "mine",
            names = (string[])["x", "code"],
            columns = (object[])[MemoryMarshal.AsBytes(values.AsSpan()).ToArray(), values.Select(_ => "1")],
        };
        var options = new { m = 50, bootstrap = 19, standardize = false, format = "json" };

        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "otgof.dll"), "serve"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var server = Process.Start(start)!;
        using var input = server.StandardInput;
        foreach (string bad in (string[])["{", "[]", """{"command": "serve"}""", """{"command": "test", "arguments": ["-"]}"""])
        {
            Assert.Equal("2", (await AskAsync(server, bad))["exit"]);
        }

        var reply = await AskAsync(server, JsonSerializer.Serialize(new { command = "test", arguments = new[] { frame }, options }));
        Assert.Equal("Columns left out of mine: code (text).", reply["warning"]);
        Assert.Equal(expected[0].Number("statistic"), JsonSerializer.Deserialize<JsonElement>(reply["output"])[0].Number("statistic"));

        input.Close();
        await server.WaitForExitAsync().WaitAsync(Patience);
        Assert.Equal(0, server.ExitCode);
    }

    [Fact]
    public void Any_text_and_number_of_a_study_reads_back_from_its_file()
    {
        var random = new Random(2);
        for (int i = 0; i < 200; i++)
        {
            string text = new(random.GetItems<char>("a \"'\\\n\t\u007f\u0001#=.]}é", random.Next(12)));
            double number = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-40, 40));
            var study = JsonSerializer.SerializeToElement(new { name = text, tests = new[] { new { a = number } } });

            var read = TomlSection.Parse(StudyText.Of(study), "study");

            Assert.Equal(text, read["name"]!.Text());
            Assert.Equal(number, read["tests"]!.Items()[0].Section()["a"]!.Number());
        }
    }

    private static async Task<Dictionary<string, string>> AskAsync(Process server, string request)
    {
        await server.StandardInput.WriteLineAsync(request);
        Dictionary<string, string> reply = [];
        while (!reply.ContainsKey("exit"))
        {
            string? line = await server.StandardOutput.ReadLineAsync().WaitAsync(Patience);
            var field = JsonSerializer.Deserialize<JsonElement>(line!).EnumerateObject().Single();
            reply[field.Name] = reply.GetValueOrDefault(field.Name) + field.Value;
        }

        return reply;
    }
}
