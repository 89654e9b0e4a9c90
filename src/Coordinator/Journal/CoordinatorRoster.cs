using Npgsql;

namespace OtGof.Coordinator.Journal;

/// <summary>
/// The coordinators that share a journal. A cluster forgets a dead member, and after losing its majority it starts anew,
/// so only the database can say that there used to be three.
/// </summary>
internal sealed class CoordinatorRoster(NpgsqlDataSource source)
{
    public const string CreateTable = """
        CREATE TABLE IF NOT EXISTS otgof_coordinators (address text PRIMARY KEY, peers integer NOT NULL, seen timestamptz NOT NULL)
        """;

    private const string CheckIn = """
        WITH seen AS (
          INSERT INTO otgof_coordinators VALUES ($1, cardinality($2), now())
          ON CONFLICT (address) DO UPDATE SET peers = excluded.peers, seen = excluded.seen)
        SELECT address, peers FROM otgof_coordinators
        WHERE address <> $1 AND address <> ALL($2) AND seen > now() - interval '1 day' ORDER BY seen DESC
        """;

    /// <summary>Records that <paramref name="self"/> lives, and returns those that died in the last day and were not replaced.</summary>
    public async Task<IReadOnlyList<string>> CheckInAsync(string self, string[] present, CancellationToken cancellation)
    {
        await using var command = source.CreateCommand(CheckIn);
        command.Parameters.AddWithValue(self);
        command.Parameters.AddWithValue(present);
        await using var row = await command.ExecuteReaderAsync(cancellation);
        List<string> absent = [];
        int formerSize = 0;
        while (await row.ReadAsync(cancellation))
        {
            absent.Add(row.GetString(0));
            formerSize = Math.Max(formerSize, row.GetInt32(1));
        }

        return [.. absent.Take(formerSize - present.Length)];
    }

    /// <summary>A coordinator that was told to stop is not missed.</summary>
    public async Task CheckOutAsync(string self)
    {
        await using var command = source.CreateCommand("DELETE FROM otgof_coordinators WHERE address = $1");
        command.Parameters.AddWithValue(self);
        await command.ExecuteNonQueryAsync();
    }
}
