using System.Data.Common;
using System.Text.Json;
using Akka.Configuration;
using Akka.Event;
using Akka.Persistence.Sql;

namespace OtGof.Coordinator.Journal;

/// <summary>Where the journal lives, and the right to write to it.</summary>
internal abstract class Database : IDisposable
{
    /// <summary>The version of all that is stored. A release refuses a higher one.</summary>
    public const int Format = 1;

    /// <summary>For messages. Never holds a password.</summary>
    public abstract string Name { get; }

    /// <summary>The same for two coordinators exactly if they share the journal. Known once the database is open.</summary>
    public abstract string Identity { get; }

    /// <summary>The settings of Akka's journal and snapshot store, which create their tables on first use.</summary>
    /// <remarks>
    /// The replay filter must be off. This journal marks events by process, not by actor, so when a study moves to another coordinator
    /// and back, the filter takes its later events for a stale writer's and drops them. The unique key already stops a second writer.
    /// </remarks>
    public Config Persistence => ConfigurationFactory.ParseString($$"""
        akka.persistence {
          journal.plugin = akka.persistence.journal.sql
          snapshot-store.plugin = akka.persistence.snapshot-store.sql
          journal.sql { {{PluginSettings}} }
          journal.sql.replay-batch-size = 200
          journal.sql.replay-filter.mode = off
          snapshot-store.sql { {{PluginSettings}} }
          snapshot-store.sql.snapshot-is-optional = true
        }
        """).WithFallback(SqlPersistence.DefaultConfiguration);

    /// <summary>Null if the journal can have only one coordinator.</summary>
    public virtual CoordinatorRoster? Roster => null;

    protected abstract string ConnectionString { get; }

    protected abstract string ProviderName { get; }

    // By default a database that has been away is left alone for 30 s more.
    private string PluginSettings => $$"""
        connection-string = {{JsonSerializer.Serialize(ConnectionString)}}
        provider-name = "{{ProviderName}}"
        plugin-dispatcher = akka.actor.default-dispatcher
        circuit-breaker { call-timeout = 60s, reset-timeout = 1s }
        """;

    /// <summary>A postgres:// URL, or else the path of a SQLite file.</summary>
    public static Database At(string location) => location.Split("://") switch
    {
        ["postgres" or "postgresql", _, ..] => new PostgresDatabase(location),
        [var path] when !path.Contains("password=", StringComparison.OrdinalIgnoreCase) => new SqliteDatabase(path),
        _ => throw new InputException("--database takes the name of a file, or postgres://USER:PASSWORD@HOST:PORT/NAME."),
    };

    /// <summary>The database's own error behind an entry of Akka's log, if there is one.</summary>
    public static DbException? ErrorBehind(LogEvent entry)
    {
        var cause = entry.Cause;
        while (cause is not (null or DbException))
        {
            cause = cause.InnerException;
        }

        return cause as DbException;
    }

    /// <summary>Checks the database, or sets up a new one. A <see cref="DbException"/> means that a later try may succeed.</summary>
    /// <exception cref="InputException">It is foreign, newer, damaged, in use or closed to this user, and has not been touched.</exception>
    public abstract Task OpenAsync(CancellationToken cancellation);

    /// <summary>
    /// Takes or renews the lease for a cluster. Returns null on success, or else the member of another cluster that holds it.
    /// </summary>
    /// <param name="claimant">This member, as ADDRESS#UID.</param>
    /// <param name="peers">The coordinators, past and present, of the claimant's cluster.</param>
    /// <param name="cancellation">Ends the attempt.</param>
    public abstract Task<string?> ClaimAsync(string claimant, IReadOnlyCollection<string> peers, CancellationToken cancellation);

    /// <summary>Frees the space of deleted records.</summary>
    public abstract Task CompactAsync(CancellationToken cancellation);

    public abstract void Dispose();

    public static InputException TooNew(string name, long format) => new(
        $"{name} was written by a newer release of otgof (format {format}; this one reads {Format}). Upgrade otgof. Nothing was changed.");
}
