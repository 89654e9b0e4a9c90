using System.Collections.Concurrent;
using Microsoft.Playwright;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Web;

/// <summary>One visitor with a browser of their own. It notes every error in the console and every request.</summary>
internal sealed class Visit(IPlaywright playwright, IBrowser browser, IPage page, string origin) : IAsyncDisposable
{
    private const float TimeoutMilliseconds = 120_000;

    public IPage Page => page;

    public ConcurrentQueue<string> Errors { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public static async Task<Visit> StartAsync(string origin)
    {
        OtherProgram.Require("Chromium", Chromium.Executable is not null);
        Assertions.SetDefaultExpectTimeout(TimeoutMilliseconds);
        var playwright = await Playwright.CreateAsync();
        var browser = await Chromium.LaunchAsync(playwright);
        var page = await (await browser.NewContextAsync(new() { BaseURL = origin })).NewPageAsync();
        var visit = new Visit(playwright, browser, page, origin);
        page.SetDefaultTimeout(TimeoutMilliseconds);
        page.Request += (_, request) => visit.Requests.Enqueue(request.Url);
        page.PageError += (_, error) => visit.Errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                visit.Errors.Enqueue(message.Text);
            }
        };
        return visit;
    }

    /// <summary>Asks for a page, is sent to sign in, and arrives.</summary>
    public async Task SignInAsync(string path)
    {
        await page.GotoAsync(path);
        await page.GetByLabel("Token").FillAsync(ServedCluster.Token);
        await page.Keyboard.PressAsync("Enter");
        await ArrivesAsync(path);
    }

    /// <summary>Waits until a page and its script have loaded. It polls, since waiting for the event can miss a quick navigation.</summary>
    public async Task ArrivesAsync(string path)
    {
        await Assertions.Expect(page).ToHaveURLAsync(origin + path);
        await Eventually.HoldsAsync(() => page.EvaluateAsync<bool>("document.readyState === 'complete'"), () => $"{path} to load");
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name });

    public Task ClickLinkAsync(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First.ClickAsync();

    public Task SeesAsync(string selector, string text) => Assertions.Expect(page.Locator(selector).First).ToContainTextAsync(text);

    /// <summary>No error but the expected ones, no request to another host, and no token in an address.</summary>
    public void AssertClean(params string[] expectedErrors)
    {
        Assert.Empty(Errors.Where(error => !expectedErrors.Any(error.Contains)).ToList());
        Assert.All(Requests, url => Assert.StartsWith($"{origin}/", url));
        Assert.All(Requests, url => Assert.DoesNotContain(ServedCluster.Token, url));
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
