using System.Globalization;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace OtGof.Cli.Roles;

/// <summary>A role's log on standard error: one line for each entry, as text or as JSON with named fields.</summary>
internal static class RoleLogs
{
    private const string Timestamp = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";

    public static ILoggerFactory Create(LogLevel level, bool asJson) => LoggerFactory.Create(logging => logging
        .SetMinimumLevel(level)
        .AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Timestamp, true))
        .AddConsoleFormatter<PlainLines, ConsoleFormatterOptions>()
        .AddConsole(console =>
        {
            console.FormatterName = asJson ? ConsoleFormatterNames.Json : nameof(PlainLines);
            console.LogToStandardErrorThreshold = LogLevel.Trace;
        }));

    private sealed class PlainLines() : ConsoleFormatter(nameof(PlainLines))
    {
        public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
        {
            string level = logEntry.LogLevel == LogLevel.Information ? "info" : Spelling.Of(logEntry.LogLevel);
            string text = $"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {logEntry.Exception}"
                .TrimEnd().ReplaceLineEndings(" ");
            string time = DateTime.UtcNow.ToString(Timestamp, CultureInfo.InvariantCulture);
            textWriter.WriteLine($"{time} {level,-7} {TerminalText.Safe(text)}");
        }
    }
}
