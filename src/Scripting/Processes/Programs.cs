namespace OtGof.Scripting.Processes;

internal static class Programs
{
    /// <summary>The full path of a program that is given by its path, or by a name to look for on the path; else null.</summary>
    public static string? Find(string command)
    {
        string[] folders = Path.GetFileName(command) == command
            ? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            : [""];
        string file = OperatingSystem.IsWindows() && !Path.HasExtension(command) ? $"{command}.exe" : command;
        return folders.Select(folder => Path.GetFullPath(Path.Combine(folder, file))).FirstOrDefault(File.Exists);
    }
}
