using Microsoft.Playwright;
using OtGof.EndToEnd.Tests.Web;
using OtGof.Tests;

namespace OtGof.EndToEnd.Tests.Reports;

public class ReportBrowserTests
{
    private const string Name = "<img src=picture.png onerror=alert(1)>";

    private const string Study = $"""
        name = '{Name}'
        replicates = 20
        p = 2
        n = [8, 12, 16]
        [data]
        '{Name}' = "uniform(min=-1, max=1)"
        gauss = "normal(mean=0, cov=1)"
        [[tests]]
        m = 10
        a = [2, 3]
        """;

    [SkippableFact]
    public async Task Both_pages_load_nothing_fit_a_phone_follow_the_theme_and_open_by_keyboard()
    {
        using var scratch = new Scratch();
        await using var visit = await Visit.StartAsync("file://");
        string data = scratch.Write("data.csv", File.ReadAllText(Repository.PathOf("data/iris.csv")).Replace("Sepal.Length", Name));
        await InProcess.RunAsync("run", scratch.Write("study.toml", Study), "--out", scratch.PathOf("out"));
        await InProcess.RunAsync("test", data, "--m", "50", "--bootstrap", "19", "--report", scratch.PathOf("fit.html"));
        string[] pages = [new Uri(scratch.PathOf("out/report.html")).AbsoluteUri, new Uri(scratch.PathOf("fit.html")).AbsoluteUri];
        var page = visit.Page;
        await page.SetViewportSizeAsync(360, 700);

        foreach (string url in pages)
        {
            await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
            await page.GotoAsync(url);
            await visit.SeesAsync("header", Name);
            Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, 360);

            var lettering = Assertions.Expect(page.Locator("svg text").First);
            await lettering.ToHaveCSSAsync("fill", "rgb(26, 26, 26)");
            await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
            await lettering.ToHaveCSSAsync("fill", "rgb(230, 230, 230)");

            int folded = await page.Locator("details:not([open])").CountAsync();
            await page.Locator("details:not([open]) > summary").First.PressAsync("Enter");
            await Assertions.Expect(page.Locator("details:not([open])")).ToHaveCountAsync(folded - 1);
        }

        Assert.Equal(pages, visit.Requests);
        Assert.Empty(visit.Errors);
    }
}
