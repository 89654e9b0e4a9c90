using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace OtGof.EndToEnd.Tests.Setup;

/// <summary>otgof runs wherever .NET 10 does, which is from glibc 2.27 on.</summary>
public sealed class NativeFileTests
{
    private const string Sqlite = "libe_sqlite3.so";

    [Fact]
    public void No_native_file_needs_a_newer_system_than_dotnet_but_sqlite_which_runs_on_rhel_8()
    {
        var dependencies = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "otgof.deps.json")))!;
        var shipped = dependencies["targets"]!.AsObject().SelectMany(target => target.Value!.AsObject())
            .SelectMany(package => package.Value!["runtimeTargets"]?.AsObject() ?? [])
            .Where(asset => (string?)asset.Value!["assetType"] == "native" && asset.Key.StartsWith("runtimes/linux", StringComparison.Ordinal))
            .Select(asset => asset.Key)
            .ToList();

        Assert.Contains($"runtimes/linux-x64/native/{Sqlite}", shipped);
        Assert.All(shipped, file =>
        {
            // The versions that a library needs stand as text in its table of names.
            string text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, file), Encoding.Latin1);
            int minor = Regex.Matches(text, @"GLIBC_2\.(\d+)").Select(need => int.Parse(need.Groups[1].Value, null)).DefaultIfEmpty().Max();
            Assert.InRange(minor, file.Contains("musl") ? 0 : 1, file.EndsWith(Sqlite, StringComparison.Ordinal) ? 28 : 27);
            Assert.DoesNotContain("GLIBCXX", text);
        });
    }

    [SkippableFact]
    public async Task Where_the_bundled_sqlite_does_not_load_the_systems_is_used()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux has a system that is too old.");
        OtherProgram.Require("libsqlite3.so.0", System.Runtime.InteropServices.NativeLibrary.TryLoad("libsqlite3.so.0", out _));
        using var scratch = new Scratch();
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory, "*.dll").Concat(Directory.GetFiles(AppContext.BaseDirectory, "otgof.*.json")))
        {
            File.Copy(file, scratch.PathOf(Path.GetFileName(file)));
        }

        string folder = Directory.CreateDirectory(scratch.PathOf("out")).FullName;
        File.Copy(Path.Combine(ReleaseTests.Release, "composite/checkpoint.db"), Path.Combine(folder, "checkpoint.db"));
        await OtherProgram.RunAsync("dotnet", scratch.PathOf("otgof.dll"), "run", Path.Combine(ReleaseTests.Release, "composite/study.toml"), "--out", folder);

        ReleaseTests.AssertResultsKept("composite", File.ReadAllText(Path.Combine(folder, "results.csv")));
    }
}
