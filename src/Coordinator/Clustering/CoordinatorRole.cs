using System.Data.Common;
using System.Net.Sockets;
using Akka.Cluster;
using Akka.Event;
using Microsoft.Extensions.Logging;
using OtGof.Coordinator.Journal;
using OtGof.Coordinator.Service;
using OtGof.Coordinator.Studies;
using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;

namespace OtGof.Coordinator.Clustering;

/// <summary>A member that holds studies. Its <see cref="Service"/> outlives the actor systems that it goes through.</summary>
internal sealed class CoordinatorRole
{
    // The other members see a coordinator's journal as one more role.
    private const string JournalTag = "journal-";

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RepeatWarningsAfter = TimeSpan.FromMinutes(1);

    private readonly EngineLink link = new(TimeSpan.FromSeconds(10));
    private readonly MemberOptions options;
    private readonly Database database;
    private readonly Planner planner;
    private readonly ILogger log;
    private volatile Incarnation? current;
    private DateTime journalWarned;

    public CoordinatorRole(MemberOptions options, Database database, Catalog catalog, ILogger log)
    {
        (this.options, this.database, this.log) = (options, database, log);
        planner = StudySpecs.PlannerOf(catalog);
        Service = new StudyService(link, catalog, () => current is { } life ? MemberViews.Of(life.Cluster.State) : []);
    }

    public StudyService Service { get; }

    public async Task RunAsync(CancellationToken stop)
    {
        while (!await TryDatabaseAsync(() => database.OpenAsync(stop)))
        {
            await Task.Delay(Beat, stop);
        }

        var membership = new Membership(Roles.Coordinator, options, log)
        {
            Tags = [JournalTag + database.Identity],
            RoleConfig = ShardedEngine.Settings.WithFallback(database.Persistence),
            OnTrouble = ReportJournalFailure,
        };
        await membership.RunAsync(ServeAsync, stop);
    }

    private static async Task InviteStraySeedsAsync(Incarnation life)
    {
        foreach (var seed in (await life.ResolveSeedsAsync()).Where(seed => !life.Reaches(seed)))
        {
            life.System.ActorSelection($"{seed}/user/{Roles.DoormanName}")
                .Tell(new Invitation { Address = life.Cluster.SelfAddress.ToString() });
        }
    }

    private async Task ServeAsync(Incarnation life, CancellationToken over)
    {
        const int BeatsBeforeWarningOfTwo = 60;
        var lease = new JournalLease(life, database);
        current = life;
        try
        {
            for (int beatsAsTwo = 0; ; await Task.Delay(Beat, over))
            {
                RefuseForeignJournal(life);
                if (await TryDatabaseAsync(() => lease.RenewAsync(over)) && lease.IsHeld)
                {
                    if (link.Actors is null)
                    {
                        link.Actors = await ShardedEngine.StartAsync(life.System, planner, log);
                        log.Serving(database.Name);
                    }

                    await InviteStraySeedsAsync(life);
                }

                beatsAsTwo = life.Coordinators.Count == 2 ? beatsAsTwo + 1 : 0;
                if (beatsAsTwo == BeatsBeforeWarningOfTwo)
                {
                    log.TwoCoordinators();
                }
            }
        }
        finally
        {
            link.Actors = null;
        }
    }

    // Studies move between coordinators, and would find nothing in another journal. The newcomer gives way.
    private void RefuseForeignJournal(Incarnation life)
    {
        var self = life.Cluster.SelfMember;
        var elder = life.Coordinators.FirstOrDefault(other => other.Status == MemberStatus.Up && other.IsOlderThan(self)
            && !other.HasRole(JournalTag + database.Identity) && life.Reaches(other.Address));
        if (elder is not null)
        {
            throw new InputException(
                $"The coordinator at {Endpoint.Of(elder.Address)} has another database than {database.Name}. "
                + "Several coordinators need one PostgreSQL database between them: give each the same --database postgres://...");
        }
    }

    private async Task<bool> TryDatabaseAsync(Func<Task> use)
    {
        try
        {
            await use();
            link.Outage = null;
            return true;
        }
        catch (Exception error) when (error is DbException or SocketException)
        {
            if (link.Outage is null)
            {
                log.DatabaseUnavailable(database.Name, error.Message);
            }

            link.Outage = "The database is unavailable. The studies go on when it is back.";
            return false;
        }
    }

    private void ReportJournalFailure(LogEvent entry)
    {
        if (Database.ErrorBehind(entry) is { } error && DateTime.UtcNow - journalWarned > RepeatWarningsAfter)
        {
            journalWarned = DateTime.UtcNow;
            log.JournalFailed(error.Message);
        }
    }
}
