using OtGof.Reports.Plotting;

namespace OtGof.Reports.Pages;

internal static class Stylesheet
{
    /// <summary>What tables and figures need wherever they are shown. No rule reaches outside them.</summary>
    public static string Fragments { get; } =
        Read("fragments.css") + $"\n@media screen and (prefers-color-scheme: dark) {{\n{Palette.DarkRules}}}\n";

    public static string WholePage { get; } = Read("page.css") + "\n" + Fragments;

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Stylesheet).Assembly.GetManifestResourceStream(typeof(Stylesheet), name)!);
        return reader.ReadToEnd();
    }
}
