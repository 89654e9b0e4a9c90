using System.CommandLine;

namespace OtGof.Cli;

/// <summary>Lets OTGOF_NAME stand in for each --name that the command line leaves out.</summary>
internal static class EnvironmentOptions
{
    public static void Document(IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            option.Description += $" [env: {VariableOf(option)}]";
        }
    }

    /// <summary>Parses the command again with the variables written out as options, so that both are checked alike.</summary>
    public static ParseResult Complete(ParseResult parse)
    {
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        string[] words = [.. parse.Tokens.Select(token => token.Value)];
        foreach (var option in parse.CommandResult.Command.Options.Where(option => parse.GetResult(option) is null or { Implicit: true }))
        {
            if (ValueOf(option) is { } value)
            {
                words = [.. words, .. ValuesOf(option, value).Select(one => $"{option.Name}={one}")];
                parse = parse.RootCommandResult.Command.Parse(words, configuration);
                if (parse.Errors is [var mistake, ..])
                {
                    throw new InputException($"{VariableOf(option)}: {mistake.Message}");
                }
            }
        }

        return parse;
    }

    public static string? ValueOf(Option option) => Environment.GetEnvironmentVariable(VariableOf(option)) is [_, ..] set ? set : null;

    private static string[] ValuesOf(Option option, string value) => option switch
    {
        Option<string[]> => value.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
        Option<bool> => value.ToLowerInvariant() switch
        {
            "1" or "true" => ["true"],
            "0" or "false" => [],
            _ => throw new InputException($"{VariableOf(option)} takes true or false."),
        },
        _ => [value],
    };

    private static string VariableOf(Option option) => $"OTGOF_{option.Name[2..].ToUpperInvariant().Replace('-', '_')}";
}
