using System.CommandLine;

namespace OtGof.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal sealed class Subcommand(string name, string description, params string[] examples) : Command(name, description)
{
    /// <summary>Whole command lines, each starting with "otgof".</summary>
    public IReadOnlyList<string> Examples => examples;

    /// <summary>What the command's own help says beyond its one-line description.</summary>
    public string? Remarks { get; init; }
}
