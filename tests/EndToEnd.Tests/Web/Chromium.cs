using Microsoft.Playwright;

namespace OtGof.EndToEnd.Tests.Web;

/// <summary>The installed Chromium, started without its own traffic to other hosts.</summary>
internal static class Chromium
{
    public static string? Executable { get; } =
        Installed.Find("chromium") ?? Installed.Find("chromium-browser") ?? Installed.Find("google-chrome");

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright) => playwright.Chromium.LaunchAsync(new()
    {
        ExecutablePath = Executable ?? throw new FileNotFoundException("chromium is not on PATH."),
        Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
    });
}
