using System.Text.RegularExpressions;

namespace OtGof.Cli.Serving;

/// <summary>
/// Sorts what a command says on standard error into errors, warnings and messages, and words it for someone who typed
/// a function call: an option is an argument, and no temporary file is named.
/// </summary>
internal sealed partial class Messages(Reply reply, Request request, string? scriptFolder)
{
    private const string ErrorStart = "otgof: ";
    private const string WarningStart = "warning: ";
    private const string ByColumn = "(names the groups)";

    public void Send(string text)
    {
        text = text.Trim('\n');
        if (text.StartsWith('\r'))
        {
            reply.Send("progress", text);
        }
        else if (text.StartsWith(ErrorStart, StringComparison.Ordinal))
        {
            reply.Send("error", Reword(text[ErrorStart.Length..]));
        }
        else if (text.StartsWith(WarningStart, StringComparison.Ordinal))
        {
            reply.Send("warning", Reword(text[WarningStart.Length..]));
        }
        else if (Source().Match(text) is { Success: true } source)
        {
            SendOmissions(source.Groups[1].Value, text);
        }
        else
        {
            // A line such as "Wrote FILE" is of no use once the folder is gone.
            string[] lines = [.. text.Split('\n').Where(line => !NamesOnlyTemporaryResults(line))];
            if (lines.Any(line => line is not ""))
            {
                reply.Send("message", HideFiles(string.Join('\n', lines)));
            }
        }
    }

    /// <summary>Commands become functions, and options arguments.</summary>
    public static string AsForCall(string text)
    {
        text = PointerToHelp().Replace(text, "");
        text = CommandName().Replace(text, "$1()");
        return OptionName().Replace(text, AsArgument);
    }

    [GeneratedRegex(@"\AData {2,}(.*), [\d,]+ rows?\n")]
    private static partial Regex Source();

    [GeneratedRegex(@"^(Left out|Missing|Passed over) {2,}(.*)$", RegexOptions.Multiline)]
    private static partial Regex Omission();

    [GeneratedRegex(@"\nSee 'otgof[^\n]* --help'\.")]
    private static partial Regex PointerToHelp();

    // A whole command line that a message quotes stays as it is.
    [GeneratedRegex(@"(?<![\w-])(?<!otgof [^\n]*)(?:'--(?<name>[a-z][a-z0-9-]*)'|--(?<name>[a-z][a-z0-9-]*))")]
    private static partial Regex OptionName();

    [GeneratedRegex("'otgof (check|test|normality|compare|ranks)'")]
    private static partial Regex CommandName();

    private static string AsArgument(Match option) => $"'{option.Groups["name"].Value.Replace('-', '_')}'";

    private void SendOmissions(string source, string text)
    {
        foreach (var omission in Omission().Matches(text).Select(match => match.Groups))
        {
            string what = omission[1].Value switch
            {
                "Missing" => "Missing values in",
                "Passed over" => "Passed over in",
                _ => "Columns left out of",
            };
            string[] unasked = [.. omission[2].Value.Split("; ").Where(part => !part.EndsWith(ByColumn, StringComparison.Ordinal))];
            if (unasked is not [])
            {
                reply.Send("warning", $"{what} {source}: {string.Join("; ", unasked)}.");
            }
        }
    }

    private bool NamesOnlyTemporaryResults(string line) =>
        request.Scratch is { } scratch && line.Contains(Path.Combine(scratch, "out"), StringComparison.Ordinal);

    private string Reword(string text) => AsForCall(HideFiles(text));

    // The user wrote a list or a function, so a place in the file that was made from it means nothing.
    private string HideFiles(string text)
    {
        foreach (string folder in new[] { request.Scratch, scriptFolder }.OfType<string>())
        {
            string study = Regex.Escape(Path.Combine(folder, StudyText.FileName));
            text = Regex.Replace(text, $@"{study}(, line \d+)?", "study").Replace(folder + Path.DirectorySeparatorChar, "");
        }

        foreach (string file in request.Scripts.Keys)
        {
            text = Regex.Replace(text, $@" (at line \d+ of|in) {Regex.Escape(file)}\b", "");
            text = Regex.Replace(text, $@"(?<![\w/\\]){Regex.Escape(file)}\b", file.Split('.')[0]);
        }

        return text;
    }
}
