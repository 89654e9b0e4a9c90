using Microsoft.Data.Sqlite;
using OtGof.Coordinator.Service;
using OtGof.Coordinator.Studies;
using OtGof.Inference;
using OtGof.Protocol;

namespace OtGof.Coordinator.Journal;

/// <summary>Reads the journal in a run's folder without actors and without changing it, also while the run goes on.</summary>
internal static class Checkpoint
{
    public const string FileName = "checkpoint.db";

    /// <summary>The id of the one study in a checkpoint.</summary>
    public const string StudyId = "local";

    /// <summary>The study as it was last run, with all the replicates that have been saved.</summary>
    /// <exception cref="InputException">There is no checkpoint, or it is damaged or newer, or a plug-in is missing.</exception>
    public static StudyData Open(string folder, Catalog catalog)
    {
        if (Read(folder) is not { Spec: { } spec } record)
        {
            throw new InputException($"{folder} holds no study. Name the folder that was given to 'otgof run' as --out.");
        }

        return new StudyData(StudySpecs.PlanOf(spec, catalog).Advance(record.Store), record.Store);
    }

    /// <summary>Folds the study's events, and checks every record on the way.</summary>
    public static StudyRecord Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        return File.Exists(path) ? SqliteReader.Read(path, Replay) : StudyRecord.Empty;
    }

    private static StudyRecord Replay(SqliteConnection connection)
    {
        var record = StudyRecord.Empty;
        if (connection.Scalar("SELECT 1 FROM sqlite_master WHERE name = 'journal'") is null)
        {
            return record;
        }

        using var query =
            new SqliteCommand("SELECT persistence_id, sequence_number, manifest, message FROM journal ORDER BY 1, 2", connection);
        using var row = query.ExecuteReader();
        long last = 0;
        bool hasGap = false;
        while (row.Read())
        {
            // A coordinator that was given this file has added studies of its own, and may have deleted this one.
            var message = MessageSerializer.Read(row.GetValue(3) as byte[], row.GetValue(2) as string ?? "");
            if (message is StudyEvent happened && row.GetValue(0) as string == Study.PersistenceIdOf(StudyId))
            {
                hasGap = (hasGap || row.GetInt64(1) != last + 1) && happened.PhaseChanged is not { Deleted: true };
                last = row.GetInt64(1);
                record = record.Apply(happened);
            }
        }

        if (hasGap)
        {
            throw new InvalidDataException("its events are not those of one run, in order");
        }

        return record;
    }
}
