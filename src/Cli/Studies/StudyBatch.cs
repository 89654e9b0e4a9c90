using OtGof.Coordinator.Journal;
using OtGof.Coordinator.Runs;
using OtGof.Inference;
using OtGof.Studies;

namespace OtGof.Cli.Studies;

/// <summary>A checked study file, and the folder for its results, if one was given.</summary>
internal sealed record PlannedStudy(string File, StudyPlan Plan, string? Folder);

/// <summary>The one study, or the folder of studies, that a command line names. All are checked before any is run.</summary>
internal sealed record StudyBatch(IReadOnlyList<PlannedStudy> Studies, string? Output, bool IsFolder)
{
    public static StudyBatch Read(string path, string? output, Catalog catalog, int? replicates)
    {
        PlannedStudy Plan(string file, string? folder) =>
            new(file, StudyPlan.Parse(UserText.Read(file), file, catalog, replicates), folder);
        output = string.IsNullOrWhiteSpace(output) ? null : output;
        if (!Directory.Exists(path))
        {
            return new([Plan(path, output)], output, IsFolder: false);
        }

        var files = FilesOf(path);
        var byName = files.GroupBy(Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase);
        if (byName.FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw new InputException($"{string.Join(" and ", clash)} would share one folder of results. Rename one.");
        }

        string? Subfolder(string file) => output is null ? null : Path.Combine(output, Path.GetFileNameWithoutExtension(file));
        return new([.. files.Select(file => Plan(file, Subfolder(file)))], output, IsFolder: true);
    }

    /// <summary>The study files of a folder in the order of their names, or else the file itself.</summary>
    public static IReadOnlyList<string> FilesOf(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        string[] files = Directory.GetFiles(path, "*.toml", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive });
        if (files.Length == 0)
        {
            throw new InputException($"The folder {path} holds no study file (*.toml).");
        }

        return [.. files.Order(StringComparer.Ordinal)];
    }

    /// <summary>Refuses folders that hold something else, and keeps other processes out of a folder of subfolders.</summary>
    public IDisposable? Claim()
    {
        if (Output is null)
        {
            throw new InputException("Say where the results go with --out DIR.");
        }

        foreach (var study in Studies)
        {
            RunFolder.RefuseForeign(study.Folder!, IsCheckpoint);
        }

        if (!IsFolder)
        {
            return null;
        }

        RunFolder.RefuseForeign(
            Output, entry => IsCheckpoint(Path.Combine(entry, Checkpoint.FileName)) || Studies.Any(study => study.Folder == entry));
        Directory.CreateDirectory(Output);
        return LockFile.Take(Path.Combine(Output, RunFolder.LockName), Output);
    }

    /// <summary>Refuses a folder that holds something else than the results of a study, or of a folder of studies.</summary>
    public static void RefuseForeign(string output) =>
        RunFolder.RefuseForeign(output, entry => IsCheckpoint(entry) || IsCheckpoint(Path.Combine(entry, Checkpoint.FileName)));

    private static bool IsCheckpoint(string entry) => Path.GetFileName(entry) == Checkpoint.FileName && File.Exists(entry);
}
