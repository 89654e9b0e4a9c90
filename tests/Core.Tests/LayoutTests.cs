using System.Text.RegularExpressions;

namespace OtGof.Tests;

public class LayoutTests
{
    private static readonly string[] Order =
        ["Randomness", "Numerics", "Models", "Grids", "Transport", "Statistics", "Inference", "Studies"];

    [Fact]
    public void No_folder_of_Core_uses_a_later_one()
    {
        var uses =
            from folder in Order
            from file in Directory.GetFiles(Repository.PathOf($"src/Core/{folder}"), "*.cs", SearchOption.AllDirectories)
            from match in Regex.Matches(File.ReadAllText(file), @"using (?:static )?OtGof\.(\w+)")
            select (File: file, From: Array.IndexOf(Order, folder), To: Array.IndexOf(Order, match.Groups[1].Value));

        Assert.NotEmpty(uses);
        Assert.All(uses, use => Assert.InRange(use.To, 0, use.From));
    }
}
