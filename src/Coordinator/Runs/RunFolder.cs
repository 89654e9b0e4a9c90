using OtGof.Coordinator.Journal;
using OtGof.Coordinator.Studies;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Runs;

/// <summary>The folder of one study, locked against other processes for as long as this lives, and what may resume in it.</summary>
internal sealed class RunFolder : IDisposable
{
    public const string LockName = Checkpoint.FileName + LockFile.Suffix;

    /// <summary>The R and Python packages save their functions in this subfolder before a run begins.</summary>
    public const string PluginsName = "plugins";

    // What a killed run, a file system or a file manager leaves in a folder that is empty to its owner.
    private static readonly string[] Traces =
        [LockName, PluginsName, "lost+found", ".DS_Store", "Thumbs.db", "desktop.ini", ".gitkeep", ".gitignore"];

    public RunFolder(string path)
    {
        Location = path;
        Directory.CreateDirectory(path);
        Database = new SqliteDatabase(Path.Combine(path, Checkpoint.FileName)) { IsExclusive = true };
        Database.Lock();
    }

    public string Location { get; }

    public SqliteDatabase Database { get; }

    /// <summary>Accepts a folder that is missing, is empty, or has an entry that <paramref name="isOurs"/>.</summary>
    public static void RefuseForeign(string path, Func<string, bool> isOurs)
    {
        if (File.Exists(path))
        {
            throw new InputException($"--out: {path} is a file. Name a new or empty folder.");
        }

        string[] entries = Directory.Exists(path) ? Directory.GetFileSystemEntries(path) : [];
        if (!entries.Any(isOurs)
            && entries.Select(Path.GetFileName).Except(Traces).Order(StringComparer.Ordinal).FirstOrDefault() is { } other)
        {
            throw new InputException($"--out: {path} holds something else ({other}). Name a new or empty folder. Nothing was changed.");
        }
    }

    /// <summary>What the checkpoint has, unless it belongs to another study or could not be completed by this release.</summary>
    public static StudyRecord Resume(string path, StudyPlan plan)
    {
        var record = Checkpoint.Read(path);
        if (record.Spec is not { } spec)
        {
            return record;
        }

        // An edit keeps the name or some of the work. Anything else would replace another study's results.
        if (spec.Name != plan.Name && record.Store.Done(plan.Conditions) == 0)
        {
            throw new InputException(
                $"--out: {path} holds another study, \"{spec.Name}\". Name a new or empty folder. Nothing was changed.");
        }

        if (spec.NumericsVersion != Simulator.NumericsVersion && !plan.IsFinishedIn(record.Store))
        {
            throw new InputException(
                $"{path} was computed with numerics version {spec.NumericsVersion}, and this release has {Simulator.NumericsVersion}, "
                + $"so it cannot be extended. 'otgof report {path}' still reads it. To compute anew, name another --out.");
        }

        return record;
    }

    /// <summary>The stored replicates, if the engine need not start. Null if some are missing, or the study was edited.</summary>
    /// <remarks>An edited study goes through the engine even if it is complete, so that the checkpoint learns its definition.</remarks>
    public ReplicateStore? FinishedBefore(StudyPlan plan, StudySpec spec)
    {
        var record = Resume(Location, plan);
        if (record.Spec is not { } earlier || !plan.IsFinishedIn(record.Store))
        {
            return null;
        }

        return StudySpecs.AreAlike(earlier, spec) || earlier.NumericsVersion != spec.NumericsVersion ? record.Store : null;
    }

    public void Dispose() => Database.Dispose();
}
