using System.Security.Cryptography;
using OtGof.Coordinator.Journal;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Engine;

public sealed class PostgresTests
{
    [SkippableFact]
    public async Task Requiring_tls_checks_an_authority_that_is_named()
    {
        OtherProgram.Require("PostgreSQL", PostgresServer.Binaries is not null);
        using var scratch = new Scratch();
        using var server = new PostgresServer();
        using var otherKey = RSA.Create(2048);
        string right = scratch.Write("right.pem", server.RestartWithTls());
        string wrong = scratch.Write("wrong.pem", PostgresServer.SelfSigned(otherKey));
        async Task OpenAsync(string query)
        {
            using var database = Database.At($"{server.Url}?{query}");
            await database.OpenAsync(default);
        }

        await OpenAsync("sslmode=require");
        await OpenAsync($"sslmode=require&sslrootcert={right}");
        var refusal = await Assert.ThrowsAsync<InputException>(() => OpenAsync($"sslmode=require&sslrootcert={wrong}"));

        Assert.Contains("certificate", refusal.Message);
    }

    [SkippableFact]
    public async Task A_dead_coordinator_is_missed_until_it_returns_or_is_replaced()
    {
        OtherProgram.Require("PostgreSQL", PostgresServer.Binaries is not null);
        using var server = new PostgresServer();
        using var database = Database.At(server.Url);
        await database.OpenAsync(default);
        var roster = database.Roster!;
        foreach (string one in (string[])["a", "b", "c"])
        {
            Assert.Empty(await roster.CheckInAsync(one, ["a", "b", "c"], default));
        }

        Assert.Equal(["c", "b"], await roster.CheckInAsync("a", ["a"], default));
        Assert.Equal(["c"], await roster.CheckInAsync("b", ["a", "b"], default));
        Assert.Empty(await roster.CheckInAsync("a", ["a", "b", "d"], default));
        await roster.CheckOutAsync("c");
        Assert.Empty(await roster.CheckInAsync("a", ["a", "b"], default));
    }
}
