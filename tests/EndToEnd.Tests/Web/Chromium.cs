using Microsoft.Playwright;

namespace OtGof.EndToEnd.Tests.Web;

/// <summary>The installed Chromium, started without its own traffic to other hosts.</summary>
internal static class Chromium
{
    public static string? Executable { get; } = (
        from name in (string[])["chromium", "chromium-browser", "google-chrome"]
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright) => playwright.Chromium.LaunchAsync(new()
    {
        ExecutablePath = Executable ?? throw new FileNotFoundException("chromium is not on PATH."),
        Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
    });
}
