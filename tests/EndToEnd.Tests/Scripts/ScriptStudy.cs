using System.Globalization;

namespace OtGof.EndToEnd.Tests.Scripts;

/// <summary>A study with one script, in a folder of its own.</summary>
internal sealed class ScriptStudy : IDisposable
{
    private readonly Scratch scratch = new();

    public ScriptStudy(string file, string script, string toml)
    {
        Interpreters.Require(file);
        Announcements = Directory.CreateDirectory(scratch.PathOf("ids")).FullName;
        Script = scratch.Write(file, script.Replace("ANNOUNCEMENTS", Announcements));
        Toml = scratch.Write("study.toml", toml);
    }

    /// <summary>A folder that the script knows as ANNOUNCEMENTS, where interpreters can leave their process ids.</summary>
    public string Announcements { get; }

    public string Script { get; }

    public string Toml { get; }

    public string Folder => scratch.PathOf("out");

    public string[] Run => ["run", Toml, "--out", Folder, "--plugin", Script];

    public string Csv => File.ReadAllText(Path.Combine(Folder, "results.csv"));

    /// <summary>A number in the row of results.csv for this data and test.</summary>
    public static double Read(string csv, string data, string test, string column)
    {
        string[][] table = [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        string[] row = table.Single(row => row[0] == data && row[3] == test);
        return double.Parse(row[Array.IndexOf(table[0], column)], CultureInfo.InvariantCulture);
    }

    public async Task<Outcome> CompleteAsync(params string[] options)
    {
        var outcome = await InProcess.RunAsync([.. Run, .. options]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome;
    }

    public void Dispose() => scratch.Dispose();
}
