// What an open dashboard costs a running study, with the browser on the same machine:
//   dotnet run -c Release --project benchmarks/Dashboard -- [SECONDS_A_WINDOW [ROUNDS]]
using System.Diagnostics;
using System.Globalization;
using Microsoft.Playwright;
using OtGof.Benchmarks.Dashboard;
using OtGof.EndToEnd.Tests.Web;

var length = TimeSpan.FromSeconds(args is [var seconds, ..] ? int.Parse(seconds, CultureInfo.InvariantCulture) : 40);
int rounds = args is [_, var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 2;

using var cluster = new BusyCluster();
string id = await cluster.SubmitAsync();
using var playwright = await Playwright.CreateAsync();
await using var browser = await Chromium.LaunchAsync(playwright);
var devTools = await browser.NewBrowserCDPSessionAsync();
var page = await browser.NewPageAsync();
(string Name, string Url)[] views = [("closed", "about:blank"), ("overview", cluster.Url), ("study page", $"{cluster.Url}/studies/{id}")];

// Once unmeasured, for the compiler. Then forth and back, so that a drift in speed cancels.
foreach (var view in views)
{
    await MeasureAsync(view, TimeSpan.FromSeconds(8));
}

List<Window> windows = [];
foreach (var view in Enumerable.Range(0, rounds).SelectMany(round => round % 2 == 0 ? views : views.Reverse()))
{
    windows.Add(await MeasureAsync(view, length));
}

var closed = windows.Where(window => window.View == "closed").ToList();
Console.WriteLine($"{Environment.ProcessorCount} cores. Processor time in % of them all; a window includes loading its page.\n");
Console.WriteLine("view         coordinator  browser  added   node   replicates/s in each window   against closed");
foreach (var same in windows.GroupBy(window => window.View))
{
    double added = same.Average(w => w.Coordinator + w.Browser) - closed.Average(w => w.Coordinator + w.Browser);
    double change = (same.Average(w => w.Speed) / closed.Average(w => w.Speed)) - 1;
    Console.WriteLine($"{same.Key,-12} {same.Average(w => w.Coordinator),11:0.00} {same.Average(w => w.Browser),8:0.00} {added,6:0.00} "
        + $"{same.Average(w => w.Node),6:0.0}   {string.Join(' ', same.Select(w => $"{w.Speed:0}")),-29} {100 * change:+0.0;-0.0} %");
}

async Task<Window> MeasureAsync((string Name, string Url) view, TimeSpan time)
{
    var (before, browserBefore, clock) = (await cluster.ReadAsync(id), await BrowserSecondsAsync(), Stopwatch.StartNew());
    await page.GotoAsync(view.Url);
    await Task.Delay(time);
    var (after, browserAfter, elapsed) = (await cluster.ReadAsync(id), await BrowserSecondsAsync(), clock.Elapsed.TotalSeconds);
    if (view.Name != "closed")
    {
        await Assertions.Expect(page.Locator("[data-connection=live] svg.plot").First).ToBeVisibleAsync();
    }

    double Share(double cpuSeconds) => 100 * cpuSeconds / elapsed / Environment.ProcessorCount;
    return new(
        view.Name,
        Share(after.Coordinator - before.Coordinator),
        Share(browserAfter.Sum(process => process.Value - browserBefore.GetValueOrDefault(process.Key))),
        Share(after.Node - before.Node),
        (after.Done - before.Done) / elapsed);
}

async Task<Dictionary<int, double>> BrowserSecondsAsync() => (await devTools.SendAsync("SystemInfo.getProcessInfo"))!.Value
    .GetProperty("processInfo").EnumerateArray()
    .ToDictionary(process => process.GetProperty("id").GetInt32(), process => process.GetProperty("cpuTime").GetDouble());

internal sealed record Window(string View, double Coordinator, double Browser, double Node, double Speed);
