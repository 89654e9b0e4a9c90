namespace OtGof.Cli;

internal static class TerminalText
{
    /// <summary>Replaces control characters, so that a name taken from a file cannot steer the terminal. Line ends stay.</summary>
    public static string Safe(string text) => string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? '\uFFFD' : c));
}
