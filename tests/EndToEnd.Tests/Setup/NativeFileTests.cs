using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace OtGof.EndToEnd.Tests.Setup;

/// <summary>otgof runs wherever .NET 10 does: from glibc 2.27 on, and so with the C++ library of GCC 8 or later.</summary>
public sealed class NativeFileTests
{
    private const string Sqlite = "libe_sqlite3.so";

    [Fact]
    public void No_native_file_needs_a_newer_system_than_dotnet_but_sqlite_which_runs_on_rhel_8()
    {
        var dependencies = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "otgof.deps.json")))!;
        var shipped = dependencies["targets"]!.AsObject().SelectMany(target => target.Value!.AsObject())
            .SelectMany(package => package.Value!["runtimeTargets"]?.AsObject() ?? [])
            .Where(asset => (string?)asset.Value!["assetType"] == "native")
            .Select(asset => asset.Key)
            .Where(file => file.StartsWith("runtimes/linux", StringComparison.Ordinal))
            .ToList();

        Assert.Contains($"runtimes/linux-x64/native/{Sqlite}", shipped);
        Assert.Contains("runtimes/linux-x64/native/ParquetSharpNative.so", shipped);
        Assert.All(shipped, file =>
        {
            // The versions that a library needs stand as text in its table of names.
            string text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, file), Encoding.Latin1);
            int Needed(string series) => Regex.Matches(text, Regex.Escape(series) + @"\.(\d+)")
                .Select(need => int.Parse(need.Groups[1].Value, null)).DefaultIfEmpty().Max();

            Assert.InRange(Needed("GLIBC_2"), file.Contains("musl") ? 0 : 1, file.EndsWith(Sqlite, StringComparison.Ordinal) ? 28 : 27);
            Assert.InRange(Needed("GLIBCXX_3.4"), 0, 25);
            Assert.InRange(Needed("CXXABI_1.3"), 0, 11);
        });
    }

    [SkippableFact]
    public async Task Where_the_bundled_sqlite_does_not_load_the_systems_is_used()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux has a system that is too old.");
        OtherProgram.Require("libsqlite3.so.0", System.Runtime.InteropServices.NativeLibrary.TryLoad("libsqlite3.so.0", out _));
        using var scratch = new Scratch();
        string[] managedFiles = ["*.dll", "otgof.*.json"];
        foreach (string file in managedFiles.SelectMany(pattern => Directory.GetFiles(AppContext.BaseDirectory, pattern)))
        {
            File.Copy(file, scratch.PathOf(Path.GetFileName(file)));
        }

        string folder = Directory.CreateDirectory(scratch.PathOf("out")).FullName;
        File.Copy(Path.Combine(ReleaseTests.Release, "composite/checkpoint.db"), Path.Combine(folder, "checkpoint.db"));
        string study = Path.Combine(ReleaseTests.Release, "composite/study.toml");
        await OtherProgram.RunAsync("dotnet", scratch.PathOf("otgof.dll"), "run", study, "--out", folder);

        ReleaseTests.AssertResultsKept("composite", File.ReadAllText(Path.Combine(folder, "results.csv")));
    }
}
