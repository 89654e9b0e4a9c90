namespace OtGof.Cli;

internal static class TerminalText
{
    /// <summary>Replaces control characters, so that a name taken from a file cannot steer the terminal. Line ends stay.</summary>
    public static string Safe(string text) => string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? '\uFFFD' : c));

    public static void Say(this TextWriter to, string text) => to.WriteLine(Safe(text));

    /// <summary>The recipes for R and Python know a warning by its first word.</summary>
    public static void Warn(this TextWriter error, params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            error.Say($"warning: {warning}");
        }
    }
}
