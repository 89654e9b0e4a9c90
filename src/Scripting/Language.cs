namespace OtGof.Scripting;

/// <summary>A language that scripts may be written in.</summary>
/// <param name="Name">Its name in messages.</param>
/// <param name="Extension">How the names of its files end.</param>
/// <param name="Variable">The environment variable that names its interpreter.</param>
/// <param name="Command">The interpreter to look for on the path otherwise.</param>
/// <param name="SeedWords">How many 32-bit words its host takes to seed the generators.</param>
/// <param name="Advice">How to get it.</param>
internal sealed record Language(string Name, string Extension, string Variable, string Command, int SeedWords, string Advice)
{
    // set.seed takes only 32 bits, and a large study would repeat seeds. So R gets the Mersenne Twister's whole state.
    public static Language R { get; } = new("R", ".R", "OTGOF_RSCRIPT", "Rscript", 624, "Install R");

    // On Windows, python3 is usually a stub that opens the store.
    public static Language Python { get; } =
        new("Python", ".py", "OTGOF_PYTHON", OperatingSystem.IsWindows() ? "python" : "python3", 12, "Install Python 3 with NumPy");

    /// <summary>The resource that runs a script in this language and answers our requests.</summary>
    public string HostName => $"host{Extension}";

    /// <summary>Null if the file is no script.</summary>
    public static Language? Of(string path) =>
        Array.Find([R, Python], language => path.EndsWith(language.Extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>The full path of the interpreter: the one that is named, or the variable's, or the usual one.</summary>
    public string FindInterpreter(string? named, string script)
    {
        named ??= Environment.GetEnvironmentVariable(Variable) is [_, ..] set ? set : null;
        if (Processes.Programs.Find(named ?? Command) is { } found)
        {
            return found;
        }

        string problem = named is null
            ? $"there is no '{Command}' on the path. {Advice}, or name its interpreter in {Variable}."
            : $"{Variable} names '{named}', and there is no such program. {Advice}, or correct the variable.";
        throw new InputException($"The plug-in '{script}' needs {Name}, but {problem}");
    }
}
