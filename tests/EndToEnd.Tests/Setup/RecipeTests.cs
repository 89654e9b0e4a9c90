using System.Text.RegularExpressions;
using OtGof.Tests;

namespace OtGof.EndToEnd.Tests.Setup;

/// <summary>Runs the code of docs/recipes.md as it stands there, then checks the data frames that it leaves.</summary>
public sealed class RecipeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public async Task R_gets_data_frames() => Assert.EndsWith("checked", await OtherProgram.RunAsync("Rscript", Script("r", """
        stopifnot(is.data.frame(tests), nrow(tests) == 7, abs(tests$statistic[6] - 24.4144938603205) < 1e-7, isTRUE(tests$rejects[6]))
        stopifnot(simulator$n == 50, simulator$m == 200, isTRUE(simulator$rejects))
        failure <- tryCatch(otgof("test", iris, model = c("normal", "t(df=")), error = conditionMessage)
        stopifnot(grepl("^otgof: ", failure))
        cat("checked")
        """)));

    [SkippableFact]
    public async Task Python_gets_data_frames()
    {
        // Debian installs pandas for its own Python, which need not be the first on the path.
        string python = File.Exists("/usr/lib/python3/dist-packages/pandas/__init__.py") ? "/usr/bin/python3" : "python3";
        string found = await OtherProgram.RunAsync(python, "-c", "import importlib.util; print(importlib.util.find_spec('pandas'))");
        OtherProgram.Require("pandas", found.Trim() != "None");
        Assert.EndsWith("checked", await OtherProgram.RunAsync(python, "-B", Script("python", """
            assert list(models["model"]) == ["normal", "t(df=3)"] and abs(models["statistic"][0] - 0.8702275429044832) < 1e-9
            assert list(ranks.columns) == ["row", "rank_1", "rank_2"] and len(ranks) == 420
            print("checked", end="")
            """)));
    }

    private string Script(string language, string checks) => scratch.Write(
        "script",
        Regex.Match(File.ReadAllText(Repository.PathOf("docs/recipes.md")), $"(?s)```{language}\n(.*?)```").Groups[1].Value + checks);
}
