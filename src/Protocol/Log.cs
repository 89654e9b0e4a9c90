using System.Net;
using Microsoft.Extensions.Logging;

namespace OtGof.Protocol;

/// <summary>Everything that the engine logs, each with an id and named fields for log collectors.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "The {Role} listens on {Address}.")]
    public static partial void Listening(this ILogger log, string role, string address);

    [LoggerMessage(2, LogLevel.Information, "Joined the cluster as {Address}.")]
    public static partial void Joined(this ILogger log, string address);

    [LoggerMessage(3, LogLevel.Warning, "No answer from {Seeds}; still trying. Is a seed running there, with the same certificates?")]
    public static partial void StillJoining(this ILogger log, string seeds);

    [LoggerMessage(4, LogLevel.Warning, "Joining anew ({Reason}).")]
    public static partial void Rejoining(this ILogger log, string reason);

    [LoggerMessage(5, LogLevel.Information, "Left the cluster.")]
    public static partial void Left(this ILogger log);

    [LoggerMessage(6, LogLevel.Warning, "Refused a peer whose certificate was not issued by this cluster's authority, or has expired.")]
    public static partial void ForeignCertificate(this ILogger log);

    [LoggerMessage(7, LogLevel.Debug, "{Source}: {Text}")]
    public static partial void Akka(this ILogger log, string source, string? text, Exception? cause);

    [LoggerMessage(8, LogLevel.Information, "{Host} is also {Addresses}. If the others reach it there, give that address as --host.")]
    public static partial void OtherAddresses(this ILogger log, string host, string addresses);

    [LoggerMessage(10, LogLevel.Warning, "This node is passed over: {Refusal}")]
    public static partial void WorkRefused(this ILogger log, string refusal);

    [LoggerMessage(11, LogLevel.Warning, "A shard of study {Study} crashed: {Error}")]
    public static partial void ShardCrashed(this ILogger log, string study, string error);

    [LoggerMessage(12, LogLevel.Information, "Helping the run at {Address} (threads: {Threads}).")]
    public static partial void Helping(this ILogger log, IPEndPoint address, int threads);

    [LoggerMessage(13, LogLevel.Warning, "Lost the connection to the run at {Address}; calling again.")]
    public static partial void ConnectionLost(this ILogger log, IPEndPoint address);

    [LoggerMessage(14, LogLevel.Information, "The run has ended.")]
    public static partial void RunEnded(this ILogger log);

    [LoggerMessage(15, LogLevel.Information, "No work for as long as --idle-exit allows; leaving.")]
    public static partial void IdleExit(this ILogger log);

    [LoggerMessage(EventId = 20, Message = "{Notice}")]
    public static partial void Notice(this ILogger log, LogLevel level, string notice);

    [LoggerMessage(21, LogLevel.Warning, "The database {Database} is unavailable; still trying. {Error}")]
    public static partial void DatabaseUnavailable(this ILogger log, string database, string error);

    [LoggerMessage(22, LogLevel.Information, "Serving studies from {Database}.")]
    public static partial void Serving(this ILogger log, string database);

    [LoggerMessage(23, LogLevel.Error, "The journal failed, and is tried again: {Error}")]
    public static partial void JournalFailed(this ILogger log, string error);

    [LoggerMessage(24, LogLevel.Warning, "Two coordinators cannot outvote each other when one dies. Run one or three.")]
    public static partial void TwoCoordinators(this ILogger log);

    [LoggerMessage(25, LogLevel.Information, "The dashboard and API are at {Url}")]
    public static partial void Dashboard(this ILogger log, string url);
}
