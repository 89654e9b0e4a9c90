using Microsoft.Data.Sqlite;

namespace OtGof.Coordinator.Journal;

internal static class SqliteCommands
{
    public static object? Scalar(this SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary>Runs a statement through all its rows. A pragma may do one step of its work for each.</summary>
    public static void Execute(this SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        using var rows = command.ExecuteReader();
        while (rows.Read())
        {
        }
    }
}
