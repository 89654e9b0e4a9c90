namespace OtGof.EndToEnd.Tests.Setup;

/// <summary>Asks the real shells what they would offer.</summary>
public class CompletionTests
{
    private const string Lines = "'otgof norm' 'otgof test data.csv --col' 'otgof test data.csv --kernel l' 'otgof completion f'";

    // Outside a terminal, bash and zsh are handed the variables that their line editors would set.
    [SkippableTheory]
    [InlineData("bash", """
        for line in LINES; do
          COMP_WORDS=($line); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          _otgof otgof "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"; echo "${COMPREPLY[@]}"
        done
        """)]
    [InlineData("zsh", """
        compadd() { shift; print -- ${(M)@:#$PREFIX*} }
        for line in LINES; do words=(${=line}); CURRENT=$#words; PREFIX=$words[-1]; _otgof; done
        """)]
    [InlineData("fish", "for line in LINES; complete -C $line | string match -r '^\\S+'; end")]
    public async Task Commands_options_and_values_are_completed(string shell, string asking)
    {
        using var scratch = new Scratch();
        string script = (await InProcess.RunAsync("completion", shell)).Output;
        string preamble = shell == "zsh" ? "compdef() { }\n" : "";
        string offered = await OtherProgram.RunAsync(shell, scratch.Write("script", preamble + script + asking.Replace("LINES", Lines)));
        Assert.Equal("normality\n--columns\nlaplace\nfish\n", offered);
    }
}
