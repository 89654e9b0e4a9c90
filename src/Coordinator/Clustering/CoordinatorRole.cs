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

    private static readonly TimeSpan RenewalInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RepeatWarningsAfter = TimeSpan.FromMinutes(1);

    private readonly EngineLink link = new(TimeSpan.FromSeconds(10));
    private readonly MemberOptions options;
    private readonly Database database;
    private readonly Planner planner;
    private readonly ILogger log;
    private volatile Incarnation? current;
    private volatile IReadOnlyList<string> lostCoordinators = [];
    private DateTime journalWarned;

    public CoordinatorRole(MemberOptions options, Database database, Catalog catalog, ILogger log)
    {
        this.options = options;
        this.database = database;
        this.log = log;
        planner = StudySpecs.PlannerOf(catalog);
        Service = new StudyService(link, catalog, Members) { CompactAsync = CompactAsync };
    }

    public StudyService Service { get; }

    public async Task RunAsync(CancellationToken stop)
    {
        while (!await TryDatabaseAsync(() => database.OpenAsync(stop)))
        {
            await Task.Delay(RenewalInterval, stop);
        }

        var membership = new Membership(Roles.Coordinator, options, log)
        {
            Tags = [JournalTag + database.Identity],
            RoleConfig = ShardedEngine.Settings.WithFallback(database.Persistence),
            OnTrouble = ReportJournalFailure,
        };
        try
        {
            await membership.RunAsync(ServeAsync, stop);
        }
        finally
        {
            if (stop.IsCancellationRequested && current is { } incarnation && database.Roster is { } roster)
            {
                await TryDatabaseAsync(() => roster.CheckOutAsync(AddressOf(incarnation.Cluster.SelfMember)));
            }
        }
    }

    private static string AddressOf(Member member) => Endpoint.Of(member.Address).ToString();

    private static async Task RecallStraySeedsAsync(Incarnation incarnation)
    {
        foreach (var seed in (await incarnation.ResolveSeedsAsync()).Where(seed => !incarnation.Reaches(seed)))
        {
            incarnation.System.ActorSelection($"{seed}/user/{Roles.RejoinListenerName}")
                .Tell(new RejoinRequest { Address = incarnation.Cluster.SelfAddress.ToString() });
        }
    }

    private async Task ServeAsync(Incarnation incarnation, CancellationToken ending)
    {
        const int RenewalsBeforeWarningOfTwo = 60;
        var lease = new JournalLease(incarnation, database);
        current = incarnation;
        try
        {
            for (int renewalsAsTwo = 0; ; await Task.Delay(RenewalInterval, ending))
            {
                RefuseForeignJournal(incarnation);
                if (await TryDatabaseAsync(() => lease.RenewAsync(ending)) && lease.IsHeld)
                {
                    await TryDatabaseAsync(() => CheckInAsync(incarnation, ending));
                    if (link.Actors is null)
                    {
                        link.Actors = await ShardedEngine.StartAsync(incarnation.System, planner, log);
                        log.Serving(database.Name);
                    }

                    await RecallStraySeedsAsync(incarnation);
                }

                renewalsAsTwo = incarnation.Coordinators.Count == 2 ? renewalsAsTwo + 1 : 0;
                if (renewalsAsTwo == RenewalsBeforeWarningOfTwo)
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

    private IEnumerable<MemberView> Members() => current is { } incarnation
        ? MemberViews.Of(incarnation.Cluster.State).Concat(
            lostCoordinators.Select(address => new MemberView(address, Roles.Coordinator, "lost", 0, 0, 0, Reason: null)))
        : [];

    private async Task CheckInAsync(Incarnation incarnation, CancellationToken cancellation)
    {
        if (database.Roster is { } roster)
        {
            string[] present = [.. incarnation.Coordinators.Select(AddressOf).Distinct()];
            lostCoordinators = await roster.CheckInAsync(AddressOf(incarnation.Cluster.SelfMember), present, cancellation);
        }
    }

    // The study is gone either way, and later records fill its space.
    private async Task CompactAsync(CancellationToken cancellation)
    {
        try
        {
            await database.CompactAsync(cancellation);
        }
        catch (DbException error)
        {
            log.JournalFailed(error.Message);
        }
    }

    // Studies move between coordinators, and would find nothing in another journal. The newcomer gives way.
    private void RefuseForeignJournal(Incarnation incarnation)
    {
        var self = incarnation.Cluster.SelfMember;
        var older = incarnation.Coordinators.FirstOrDefault(other => other.Status == MemberStatus.Up && other.IsOlderThan(self)
            && !other.HasRole(JournalTag + database.Identity) && incarnation.Reaches(other.Address));
        if (older is not null)
        {
            throw new InputException(
                $"The coordinator at {Endpoint.Of(older.Address)} has another database than {database.Name}. "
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
