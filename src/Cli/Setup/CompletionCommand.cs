using System.CommandLine;
using System.CommandLine.Completions;

namespace OtGof.Cli.Setup;

/// <summary>
/// Completion scripts that hold the whole vocabulary, so that pressing Tab starts no program. Each looks up "COMMAND:PREVIOUS-WORD",
/// then "COMMAND:" for a word that starts with a dash, and otherwise offers file names.
/// </summary>
internal static class CompletionCommand
{
    private static readonly Dictionary<string, Func<IEnumerable<(string Key, string Words)>, string>> Scripts = new()
    {
        ["bash"] = Bash,
        ["zsh"] = Zsh,
        ["fish"] = Fish,
        ["powershell"] = PowerShell,
    };

    public static Command Create()
    {
        var shell = new Argument<string>("SHELL") { Description = "The shell to write for." }.AcceptOnlyFromAmong([.. Scripts.Keys]);
        var command = new Subcommand(
            "completion",
            "Print a script that makes Tab complete commands and options.",
            "otgof completion bash > ~/.otgof.bash && echo '. ~/.otgof.bash' >> ~/.bashrc",
            "otgof completion zsh > ~/.otgof.zsh && echo '. ~/.otgof.zsh' >> ~/.zshrc",
            "otgof completion fish > ~/.config/fish/completions/otgof.fish",
            "otgof completion powershell >> $PROFILE") { shell };
        command.SetAction(parse =>
            parse.InvocationConfiguration.Output.Write(
                Scripts[parse.GetRequiredValue(shell)](Vocabulary(parse.RootCommandResult.Command)) + "\n"));
        return command;
    }

    private static IEnumerable<(string Key, string Words)> Vocabulary(Command root)
    {
        static string Values(Symbol symbol) => string.Join(' ', symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label));
        var commands = root.Subcommands.Where(command => !command.Hidden).ToList();
        yield return (":", string.Join(' ', commands.Select(command => command.Name).Concat(root.Options.Select(option => option.Name))));
        foreach (var command in commands)
        {
            var options = command.Options.Where(option => !option.Hidden).ToList();
            yield return ($"{command.Name}:", string.Join(' ', options.Select(option => option.Name).Append("--help")));
            var choices = options.Where(option => option.Arity.MinimumNumberOfValues > 0)
                .Select(option => (option.Name, Words: Values(option)))
                .Concat(command.Arguments.Take(1).Select(argument => (command.Name, Words: Values(argument))));
            foreach (var (previous, words) in choices.Where(choice => choice.Words is not ""))
            {
                yield return ($"{command.Name}:{previous}", words);
            }
        }
    }

    private static string PosixLookup(IEnumerable<(string Key, string Words)> vocabulary) => $$"""
        _otgof_words() {
          case "$1" in
        {{string.Join('\n', vocabulary.Select(entry => $"    {entry.Key}) echo '{entry.Words}' ;;"))}}
          esac
        }
        """;

    private static string Bash(IEnumerable<(string Key, string Words)> vocabulary) => PosixLookup(vocabulary) + """

        _otgof() {
          local command='' offered
          ((COMP_CWORD > 1)) && command=${COMP_WORDS[1]}
          offered=$(_otgof_words "$command:$3")
          [[ -z $offered && (-z $command || $2 == -*) ]] && offered=$(_otgof_words "$command:")
          COMPREPLY=($(compgen -W "$offered" -- "$2"))
        }
        complete -o default -F _otgof otgof
        """;

    private static string Zsh(IEnumerable<(string Key, string Words)> vocabulary) => PosixLookup(vocabulary) + """

        _otgof() {
          local command='' offered
          ((CURRENT > 2)) && command=$words[2]
          offered=$(_otgof_words "${command}:$words[CURRENT-1]")
          [[ -z $offered && (-z $command || $PREFIX == -*) ]] && offered=$(_otgof_words "${command}:")
          if [[ -n $offered ]]; then compadd -- ${=offered}; else _files; fi
        }
        (($+functions[compdef])) || { autoload -Uz compinit && compinit; }
        compdef _otgof otgof
        """;

    private static string Fish(IEnumerable<(string Key, string Words)> vocabulary) => $$"""
        function __otgof_words
          switch $argv[1]
        {{string.Join('\n', vocabulary.Select(entry => $"    case '{entry.Key}'; printf '%s\\n' {entry.Words}"))}}
          end
        end
        function __otgof
          set -l typed (commandline -opc)
          set -l offered (__otgof_words "$typed[2]:$typed[-1]")
          if test -z "$offered"; and begin; test -z "$typed[2]"; or string match -q -- '-*' (commandline -ct); end
            set offered (__otgof_words "$typed[2]:")
          end
          test -n "$offered"; and printf '%s\n' $offered
        end
        complete -c otgof -f -n '__otgof >/dev/null' -a '(__otgof)'
        """;

    private static string PowerShell(IEnumerable<(string Key, string Words)> vocabulary) => $$"""
        Register-ArgumentCompleter -Native -CommandName otgof -ScriptBlock {
          param($word, $line, $cursor)
          $words = @{
        {{string.Join('\n', vocabulary.Select(entry => $"    '{entry.Key}' = '{entry.Words}'"))}}
          }
          $typed = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
          $command = if ($typed.Count -gt 1) { $typed[1] } else { '' }
          $offered = $words["${command}:$($typed[-1])"]
          if (-not $offered -and (-not $command -or $word.StartsWith('-'))) { $offered = $words["${command}:"] }
          if ($offered) { $offered.Split(' ') | Where-Object { $_.StartsWith($word) } }
        }
        """;
}
