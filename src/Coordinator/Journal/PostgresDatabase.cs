using Npgsql;

namespace OtGof.Coordinator.Journal;

/// <summary>A journal that several coordinators share. One row holds its format, its identity and the lease.</summary>
internal sealed class PostgresDatabase : Database
{
    // The server's clock decides, so the coordinators' clocks need not agree.
    // A holder at the claimant's own address is its dead predecessor.
    private const string Claim = """
        WITH claimed AS (
          UPDATE otgof SET holder = $1, machine = $3, expires = now() + interval '6 seconds'
          WHERE expires < now() OR holder = ANY($2) OR (machine = $3 AND split_part(holder, '#', 1) = split_part($1, '#', 1))
          RETURNING holder)
        SELECT coalesce((SELECT holder FROM claimed), holder) FROM otgof
        """;

    // Coordinators that start together must not both create the table.
    private static readonly string SetUp = $"""
        SELECT pg_advisory_xact_lock(hashtext('otgof'));
        CREATE TABLE IF NOT EXISTS otgof (
          format integer NOT NULL, identity text NOT NULL, holder text NOT NULL, machine text NOT NULL, expires timestamptz NOT NULL);
        {CoordinatorRoster.CreateTable};
        INSERT INTO otgof SELECT {Format}, md5(random()::text), '', '', '-infinity' WHERE NOT EXISTS (SELECT FROM otgof)
        """;

    private readonly NpgsqlConnectionStringBuilder settings;
    private readonly NpgsqlDataSource source;
    private string identity = "";

    public PostgresDatabase(string url)
    {
        settings = Parse(url);
        source = NpgsqlDataSource.Create(new NpgsqlConnectionStringBuilder(settings.ConnectionString) { CommandTimeout = 5 });
    }

    public override string Name => $"postgres://{settings.Host}:{settings.Port}/{settings.Database}";

    public override string Identity => identity;

    public override CoordinatorRoster Roster => new(source);

    protected override string ConnectionString => settings.ConnectionString;

    protected override string ProviderName => LinqToDB.ProviderName.PostgreSQL95;

    public override async Task OpenAsync(CancellationToken cancellation)
    {
        try
        {
            await using var setUp = source.CreateCommand(SetUp);
            await setUp.ExecuteNonQueryAsync(cancellation);
            await using var read = source.CreateCommand("SELECT format, identity FROM otgof");
            await using var row = await read.ExecuteReaderAsync(cancellation);
            await row.ReadAsync(cancellation);
            if (row.GetInt32(0) is var format and > Format)
            {
                throw TooNew(Name, format);
            }

            identity = row.GetString(1);
        }
        catch (NpgsqlException error) when (!error.IsTransient)
        {
            // A failed handshake gives its reason only in the cause.
            throw new InputException($"Cannot use the database {Name}: {error.GetBaseException().Message}");
        }
    }

    public override async Task<string?> ClaimAsync(string claimant, IReadOnlyCollection<string> peers, CancellationToken cancellation)
    {
        await using var claim = source.CreateCommand(Claim);
        claim.Parameters.AddWithValue(claimant);
        claim.Parameters.AddWithValue(peers.ToArray());
        claim.Parameters.AddWithValue(Environment.MachineName);
        string holder = (string)(await claim.ExecuteScalarAsync(cancellation))!;
        return holder == claimant ? null : holder;
    }

    // A plain VACUUM holds up no writer.
    public override async Task CompactAsync(CancellationToken cancellation)
    {
        await using var vacuum = source.CreateCommand("VACUUM journal, snapshot");
        vacuum.CommandTimeout = 0;
        await vacuum.ExecuteNonQueryAsync(cancellation);
    }

    public override void Dispose() => source.Dispose();

    // No message here repeats any part of the URL, which may hold a password.
    private static NpgsqlConnectionStringBuilder Parse(string url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri) || uri.Host == "" || uri.Fragment != "" || uri.PathAndQuery.Contains('@'))
        {
            throw new InputException(
                "--database is not postgres://USER:PASSWORD@HOST:PORT/NAME. Percent-encode any @ : / ? # in the password.");
        }

        string[] credentials = [.. uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.DnsSafeHost,
            Port = uri.Port > 0 ? uri.Port : NpgsqlConnection.DefaultPort,
            Username = credentials[0] == "" ? null : credentials[0],
            Password = credentials.ElementAtOrDefault(1),
            Database = uri.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(uri.AbsolutePath[1..]) : null,
            ApplicationName = "otgof",
            GssEncryptionMode = GssEncryptionMode.Disable,
            Timeout = 5,
            MaxPoolSize = 20,
        };
        foreach (string pair in uri.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            switch (pair.Split('=', 2).Select(Uri.UnescapeDataString).ToArray())
            {
                case ["sslmode", var name] when Enum.TryParse(name.Replace("-", ""), ignoreCase: true, out SslMode mode):
                    settings.SslMode = mode;
                    break;
                case ["sslrootcert", var file]:
                    settings.RootCertificate = file;
                    break;
                default:
                    throw new InputException("--database takes only sslmode=MODE and sslrootcert=FILE after the question mark.");
            }
        }

        // As in libpq, naming an authority makes "require" check it. Npgsql would accept any certificate.
        if (settings.SslMode == SslMode.Require
            && !string.IsNullOrEmpty(settings.RootCertificate ?? Environment.GetEnvironmentVariable("PGSSLROOTCERT")))
        {
            settings.SslMode = SslMode.VerifyCA;
        }

        return settings;
    }
}
